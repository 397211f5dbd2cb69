import { parseArgs } from 'node:util';
import { outOfRange } from '@pselect/core/internal';
import { checkPollerName } from '../pollers/choose';
import { checkFaults, DEFAULT_FAULTS, type FaultName } from '../testing/faults/names';
import type { Conditions } from './environment';

export const USAGE = `Usage:
  pselect run     [--poller NAME] [--trace FILE] [--clock virtual] [--seed N] [--faults A,B] -- COMMAND...
  pselect explore [--runs N] [--faults A,B] [--timeout MS] [--json] -- COMMAND...

run starts a command with every Node in it on pselect's loop, and exits as the command does.
  --poller   parking (the default), flat, ppoll or epoll
  --trace    write a trace of the loop to this file
  --clock    virtual: time jumps ahead whenever the program is idle
  --seed     disturb the program's input and output, as this number decides

explore tries seed after seed. It exits with 0 if none failed, 1 if one did, and 2 if it cannot tell.
  --runs     how many seeds to try (100)
  --timeout  when a run counts as hung (5 s more than ten times the undisturbed run)
  --json     print the result as one object

  --faults   any of split, merge, delay, pressure (the default is these four), reset and loss`;

export type Command = readonly [file: string, ...args: string[]];

export interface Exploration {
  readonly runs: number;
  readonly faults: readonly FaultName[];
  readonly timeout: number | undefined;
  readonly json: boolean;
}

export type Call =
  | { readonly verb: 'help' | 'version' }
  | { readonly verb: 'run'; readonly command: Command; readonly conditions: Conditions }
  | { readonly verb: 'explore'; readonly command: Command; readonly exploration: Exploration };

const TEXT = { type: 'string' } as const;
const LARGEST = 2 ** 31 - 1;

/** Throws an error whose message is for the user. */
export function parseCall(words: readonly string[]): Call {
  const dashes = words.includes('--') ? words.indexOf('--') : words.length;
  const [verb, ...args] = words.slice(0, dashes);
  if (verb === 'help' || [verb, ...args].some((word) => word === '--help' || word === '-h'))
    return { verb: 'help' };
  if (verb === '--version') return { verb: 'version' };
  if (verb !== 'run' && verb !== 'explore') throw outOfRange('the verb', 'run or explore', verb);

  const [file, ...rest] = words.slice(dashes + 1);
  if (!file) throw new Error(`put a command after --, as in: pselect ${verb} -- node app.js`);
  const command = [file, ...rest] as const;
  return verb === 'run'
    ? { verb, command, conditions: toConditions(args) }
    : { verb, command, exploration: toExploration(args) };
}

function toConditions(args: string[]): Conditions {
  const options = { poller: TEXT, trace: TEXT, clock: TEXT, seed: TEXT, faults: TEXT };
  const { poller, trace, clock, seed, faults } = parseArgs({ args, options }).values;
  if (clock !== undefined && clock !== 'virtual') throw outOfRange('--clock', 'virtual', clock);
  if (faults !== undefined && seed === undefined) throw new Error('--faults needs a --seed');
  return {
    poller: poller === undefined ? undefined : checkPollerName('--poller', poller),
    trace,
    virtualClock: clock !== undefined,
    seed: toInteger('--seed', seed, 0),
    faults: toFaults(faults),
  };
}

function toExploration(args: string[]): Exploration {
  const options = { runs: TEXT, faults: TEXT, timeout: TEXT, json: { type: 'boolean' } } as const;
  const { runs, faults, timeout, json = false } = parseArgs({ args, options }).values;
  return {
    runs: toInteger('--runs', runs, 1) ?? 100,
    faults: toFaults(faults),
    timeout: toInteger('--timeout', timeout, 1),
    json,
  };
}

function toInteger(name: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (/^\s*\d+\s*$/.test(text) && value >= least && value <= LARGEST) return value;
  throw outOfRange(name, `a whole number from ${least} to ${LARGEST}`, text);
}

function toFaults(list: string | undefined): readonly FaultName[] {
  if (list === undefined) return DEFAULT_FAULTS;
  return checkFaults(
    '--faults',
    list.split(',').map((name) => name.trim()),
  );
}
