import type { Result } from './measure';

/** A result as aligned text. */
export function table({ contest, unit, standings }: Result): string {
  const head = ['', unit, 'spread', 'ratio', ...Object.keys(standings[0]!.beside)];
  const body = standings.map(({ contestant, median, min, max, ratio, beside }) => [
    contestant,
    figure(median),
    `${figure(min)} to ${figure(max)}`,
    `${ratio.toFixed(2)} ×`,
    ...Object.values(beside).map(figure),
  ]);
  const rows = [head, ...body];
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!);
  return [contest.padEnd(72), ...rows.map((row) => `  ${row.map(pad).join('   ')}`), ''].join('\n');
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}
