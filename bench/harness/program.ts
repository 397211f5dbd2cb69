// Every sample comes from a fresh process, so that no contestant inherits another's heap or JIT.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Sample } from './benchmark';
import { built, pinned } from './tools';

/** The command for one of bench/programs. */
export function program(name: string, ...args: (string | number)[]): string[] {
  return [process.execPath, built(`programs/${name}.js`), ...args.map(String)];
}

/** Runs a command to its end on one side's core, and returns its last line as JSON. */
export async function outputOf(
  side: 'measured' | 'load',
  command: readonly string[],
): Promise<unknown> {
  const [file, ...args] = pinned(side, command);
  const { stdout } = await promisify(execFile)(file, args, { timeout: 120_000 });
  return JSON.parse(stdout.trimEnd().split('\n').at(-1)!);
}

/** Runs one of bench/programs, which prints its own sample. */
export async function sampleOf(name: string, ...args: (string | number)[]): Promise<Sample> {
  return (await outputOf('measured', program(name, ...args))) as Sample;
}
