import type { Example } from './example';

export type Examples = Readonly<Record<string, Example>>;

export function list(examples: Examples): string {
  return columns(Object.entries(examples).map(([name, { summary }]) => [name, summary]));
}

export function overview(examples: Examples): string {
  return [
    'Usage: npm start -- [NAME] [options]',
    `Examples (the first runs if none is named):\n${list(examples)}`,
    `Options:\n${columns([
      ['--list', 'list the examples'],
      ['--help', "show this, or after a name, that example's options"],
    ])}`,
  ].join('\n\n');
}

export function helpFor(name: string, { summary, options, operands }: Example): string {
  const rows = Object.entries(options).map(([flag, option]): Row => {
    if (typeof option.default === 'boolean') return [`--${flag}`, option.help];
    const suffix = option.default === '' ? '' : ` (default: ${option.default})`;
    return [`--${flag} ${typeof option.default === 'number' ? 'N' : 'TEXT'}`, option.help + suffix];
  });
  return [
    `Usage: npm start -- ${name} [options] ${operands?.usage ?? ''}`.trimEnd(),
    summary,
    `Options:\n${columns([...rows, ['--help', 'show this']])}`,
  ].join('\n\n');
}

type Row = readonly [term: string, meaning: string];

function columns(rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}
