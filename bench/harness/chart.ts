import type { Result } from './measure';
import { figure } from './table';

const [WIDTH, HEIGHT] = [720, 360];
const PLOT = { left: 60, right: 570, top: 40, bottom: 310 };
const LINE_HEIGHT = 16;
const COLOURS = ['#57606a', '#0969da', '#bc4c00', '#1a7f37', '#8250df'];

/** Draws each contestant's median cost against `x`, on a logarithmic scale, as SVG. */
export function chart(results: readonly Result[], xLabel: string): string {
  const medians = results.flatMap(({ standings }) => standings.map(({ median }) => median));
  const [low, high] = [
    Math.floor(Math.log2(Math.min(...medians))),
    Math.ceil(Math.log2(Math.max(...medians))),
  ];
  const widest = Math.max(...results.map((result) => result.x!));
  const x = (value: number): number =>
    Math.round(PLOT.left + ((PLOT.right - PLOT.left) * value) / widest);
  const y = (value: number): number =>
    Math.round(
      PLOT.bottom - ((PLOT.bottom - PLOT.top) * (Math.log2(value) - low)) / (high - low || 1),
    );

  const grid = Array.from({ length: high - low + 1 }, (_, i) => 2 ** (low + i)).flatMap((value) => [
    `<path d="M${PLOT.left} ${y(value)}H${PLOT.right}" stroke="#d0d7de"/>`,
    text(PLOT.left - 8, y(value) + 4, figure(value), 'end'),
  ]);
  const ticks = results.map((result) =>
    text(x(result.x!), PLOT.bottom + 18, figure(result.x!), 'middle'),
  );
  const labels = apart(results.at(-1)!.standings.map(({ median }) => y(median)));
  const lines = results[0]!.standings.flatMap(({ contestant }, i) => {
    const points = results.map((result) => [x(result.x!), y(result.standings[i]!.median)] as const);
    const colour = COLOURS[i % COLOURS.length]!;
    return [
      `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`),
      text(PLOT.right + 10, labels[i]! + 4, contestant, 'start', colour),
    ];
  });
  return svg(WIDTH, HEIGHT, [
    text(PLOT.left, 22, `${results[0]!.unit} (less is better)`, 'start'),
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 10, xLabel, 'middle'),
    ...grid,
    ...ticks,
    ...lines,
  ]);
}

/** A picture with a background of its own, so that it can be read on a dark page too. */
export function svg(width: number, height: number, shapes: readonly string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}

/** Moves heights down until each has a line to itself. */
function apart(heights: readonly number[]): number[] {
  const placed = [...heights];
  let free = -Infinity;
  for (const i of [...heights.keys()].sort((a, b) => heights[a]! - heights[b]!)) {
    placed[i] = Math.max(heights[i]!, free);
    free = placed[i] + LINE_HEIGHT;
  }
  return placed;
}

export function text(
  x: number,
  y: number,
  words: string,
  anchor: string,
  colour = '#24292f',
): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${words}</text>`;
}
