// What `explore` prints.
import { relative } from 'node:path';
import type { Disturbance } from '../testing/faults/node/sources';
import type { Command } from './arguments';
import type { Finding, Result } from './search';

const MOST_LISTED = 12;

export function asText(result: Result, command: Command): string {
  if (result.outcome === 'passed') {
    const nothing = ' Nothing was disturbed: does the command start Node, and do any I/O?';
    return `No failure in ${result.runs} run${result.runs === 1 ? '' : 's'}.${result.disturbedRuns === 0 ? nothing : ''}`;
  }
  const { output, failure = '', disturbed } = result.trial;
  const shown = output.trim() === '' ? [] : [output.trimEnd()];
  if (result.outcome === 'broken')
    return [...shown, `The command ${failure} with nothing disturbed, so no seed was tried.`].join(
      '\n\n',
    );

  const { tried, failed } = result.replays;
  const doubt = failed === 0 ? ' The program may be flaky by itself.' : '';
  return [
    ...shown,
    `With seed ${result.seed} the command ${failure}. It failed again in ${failed} of ${tried} replays.${doubt}`,
    ['Disturbed:', ...listed(disturbed)].join('\n  '),
    `To repeat it:\n  ${replayLine(result, command)}`,
  ].join('\n\n');
}

export function asJson(result: Result, command: Command): string {
  if (result.outcome === 'passed') return JSON.stringify(result);
  const { trial, ...rest } = result;
  const { failure, output, disturbed } = trial;
  const more = result.outcome === 'failed' && { disturbed, replay: replayLine(result, command) };
  return JSON.stringify({ ...rest, failure, output, ...more });
}

function replayLine({ seed, faults }: Finding, command: Command): string {
  return `pselect run --seed ${seed} --faults ${faults.join()} -- ${command.map(quoted).join(' ')}`;
}

function quoted(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The program's own lines come first. */
function listed(disturbed: readonly Disturbance[]): string[] {
  const isOwn = ({ where }: Disturbance): number =>
    Number(where?.includes('/node_modules/') === false);
  const lines = disturbed
    .toSorted((one, other) => isOwn(other) - isOwn(one))
    .map(
      ({ fault, what, where }) =>
        `${fault.padEnd(9)}${what}${where ? `, from ${relative('.', where)}` : ''}`,
    );
  const more = lines.length - MOST_LISTED;
  if (more > 0) return [...lines.slice(0, MOST_LISTED), `and ${more} more, which --json lists`];
  return lines.length > 0 ? lines : ['nothing'];
}
