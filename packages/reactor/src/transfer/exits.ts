// A handler may write and then end its process, before the batch that holds the write has gone out.
import { runInThisContext } from 'node:vm';
import { beforeSigqueue } from '@pselect/core/internal';
import { nodeBinding } from '../async/node-binding';

/** Once it has begun, nothing may be held: the listeners of `'exit'` are the last code to run. */
export const exit = { begun: false };

const flushes: (() => void)[] = [];

/** Has `flush` called before the process ends, sends a signal or blocks on a child. */
export function beforeExit(flush: () => void): void {
  if (flushes.push(flush) > 1) return;
  // Jest's global is a copy.
  const real = runInThisContext('process') as NodeJS.Process;
  real.prependListener('exit', () => {
    exit.begun = true;
    flushAll();
  });
  beforeSigqueue.push(flushAll);
  // `kill` and `exit` look the first two up on each call, so a saved copy of them is covered too.
  for (const name of ['_kill', 'reallyExit', 'abort', 'execve']) flushBefore(real, name);
  try {
    flushBefore(nodeBinding(real, 'spawn_sync') ?? {}, 'spawn');
  } catch {
    // Node's permission model hides its bindings.
  }
}

function flushBefore(owner: object, name: string): void {
  const functions = owner as Record<string, (...args: unknown[]) => unknown>;
  const original = functions[name];
  if (!original) return;
  functions[name] = function (this: unknown, ...args): unknown {
    flushAll();
    return original.apply(this, args);
  };
}

function flushAll(): void {
  for (const flush of flushes) flush();
}
