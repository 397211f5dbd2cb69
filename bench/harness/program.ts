// Every sample comes from a fresh process, so that no contestant inherits another's heap or JIT.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Sample } from './benchmark';
import { built, pinned } from './tools';

/** The command for one of bench/programs. */
export function program(name: string, ...args: (string | number)[]): string[] {
  return [process.execPath, built(`programs/${name}.js`), ...args.map(String)];
}

/** The same Node command under pselect/register. */
export function underTheFlag(command: readonly string[]): string[] {
  return command.toSpliced(1, 0, '--import', built('../../dist/register.js'));
}

/** Runs a command to its end on one side's core, and returns what it printed. */
export async function textOf(
  side: 'measured' | 'load',
  command: readonly string[],
): Promise<string> {
  const [file, ...args] = pinned(side, command);
  return (await promisify(execFile)(file, args, { timeout: 120_000 })).stdout;
}

/** Runs a command as `textOf` does, and returns its last line as JSON. */
export async function outputOf(
  side: 'measured' | 'load',
  command: readonly string[],
): Promise<unknown> {
  return JSON.parse((await textOf(side, command)).trimEnd().split('\n').at(-1)!);
}

/** Runs one of bench/programs, which prints its own sample. */
export async function sampleOf(name: string, ...args: (string | number)[]): Promise<Sample> {
  return (await outputOf('measured', program(name, ...args))) as Sample;
}
