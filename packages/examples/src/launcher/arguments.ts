import { parseArgs } from 'node:util';
import { type Example, type Option, type OptionValue, UsageError } from './example';

export interface Arguments {
  readonly options: Record<string, OptionValue>;
  readonly operands: string[];
}

/** Reads the words after an example's name. */
export function readArguments(example: Example, args: string[]): Arguments | 'help' {
  const declared = new Map(Object.entries(example.options));
  const types = [...declared].map(([name, option]) => {
    return [name, { type: typeof option.default === 'boolean' ? 'boolean' : 'string' }] as const;
  });
  // Strict mode would refuse the same input, but in words meant for a programmer.
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ rawName }) => rawName === '--help' || rawName === '-h')) return 'help';

  const options = Object.fromEntries([...declared].map(([name, option]) => [name, option.default]));
  for (const { name, rawName, value, inlineValue } of given) {
    const option = declared.get(name);
    if (!option) throw new UsageError(`there is no option ${rawName}`);
    const isNextOption = !inlineValue && value?.startsWith('--');
    options[name] = readValue(rawName, option, isNextOption ? undefined : value);
  }
  checkOperands(example, positionals);
  return { options, operands: positionals };
}

function readValue(flag: string, option: Option, text: string | undefined): OptionValue {
  if (typeof option.default === 'boolean') {
    if (text !== undefined) throw new UsageError(`${flag} takes no value, got '${text}'`);
    return true;
  }
  if (text === undefined) throw new UsageError(`${flag} needs a value`);
  const value = typeof option.default === 'number' ? decimal(text) : text;
  if (Number.isNaN(value) || option.accepts?.(value) === false) {
    throw new UsageError(`${flag} must be ${option.rule ?? 'a number'}, got '${text}'`);
  }
  return value;
}

/** `Number` alone would take an empty string for 0. */
function decimal(text: string): number {
  return /^-?\d*\.?\d+$/.test(text) ? Number(text) : NaN;
}

function checkOperands({ operands }: Example, [first]: string[]): void {
  if (first !== undefined && !operands) throw new UsageError(`unexpected argument '${first}'`);
  if (first === undefined && operands?.required) throw new UsageError(`missing ${operands.usage}`);
}
