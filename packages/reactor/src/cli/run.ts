import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { outOfRange } from '@pselect/core/internal';
import type { Command } from './arguments';
import { type Conditions, environmentFor } from './environment';

const FROM_KEYS: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const FORWARDED: NodeJS.Signals[] = [...FROM_KEYS, 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'];

/** Returns the command's exit code, or dies of its signal. */
export async function run([file, ...args]: Command, conditions: Conditions): Promise<number> {
  if (conditions.trace !== undefined) clearTraceFile(conditions.trace);
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal has sent it to the command as well, and a second one often means "hurry".
    if (!(FROM_KEYS.includes(signal) && isInForeground())) child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  const child = spawn(file, args, { stdio: 'inherit', env: environmentFor(conditions) });
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    return code ?? dieOf(signal);
  } catch (error) {
    console.error(`pselect: ${cannotStart(file, error)}`);
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? 127 : 126;
  }
}

/** Returns what a shell would report, in case Node ignores the signal. */
export function dieOf(signal: NodeJS.Signals): number {
  process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

export function cannotStart(file: string, error: unknown): string {
  const { code = 'an unknown error' } = error as NodeJS.ErrnoException;
  return `cannot start ${file}: ${code === 'ENOENT' ? 'there is no such command' : code}`;
}

/** The first program to create it again has it. */
function clearTraceFile(file: string): void {
  try {
    if (lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) throw new Error();
    writeFileSync(file, '');
    rmSync(file);
  } catch {
    throw outOfRange('--trace', 'a plain file in a folder that can be written to', file);
  }
}

function isInForeground(): boolean {
  try {
    const stat = readFileSync('/proc/self/stat', 'latin1');
    const [, , group, , , foreground] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return group === foreground;
  } catch {
    return process.stdin.isTTY;
  }
}
