import { svg, text } from './chart';
import type { Result } from './measure';
import { figure } from './table';

const WIDTH = 720;
const PLOT = { left: 130, right: 660, top: 36 };
const [ROW, BAR, HEADING] = [22, 16, 38];
const [OURS, THEIRS] = ['#0969da', '#8c959f'];

/** Draws a group of bars for each contest, one for each contestant's median cost, as SVG. */
export function bars(results: readonly Result[]): string {
  const most = Math.max(...results.flatMap(({ standings }) => standings.map((s) => s.median)));
  const shapes = [text(16, 24, `${results[0]!.unit} (less is better)`, 'start')];
  let y = PLOT.top;
  for (const { contest, standings } of results) {
    shapes.push(`<g font-weight="bold">${text(PLOT.left, y + HEADING - 12, contest, 'start')}</g>`);
    y += HEADING;
    for (const { contestant, median } of standings) {
      const width = Math.round(((PLOT.right - PLOT.left) * median) / most);
      const colour = contestant.startsWith('pselect') ? OURS : THEIRS;
      shapes.push(
        text(PLOT.left - 8, y + BAR - 3, contestant, 'end'),
        `<rect x="${PLOT.left}" y="${y}" width="${width}" height="${BAR}" fill="${colour}"/>`,
        text(PLOT.left + width + 6, y + BAR - 3, figure(median), 'start'),
      );
      y += ROW;
    }
  }
  return svg(WIDTH, y + 12, shapes);
}
