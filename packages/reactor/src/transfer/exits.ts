// A handler may write and then end its process, before the batch that holds the write has gone out.
import { runInThisContext } from 'node:vm';

/** Once it has begun, nothing may be held: the listeners of `'exit'` are the last code to run. */
export const exit = { begun: false };

const flushes: (() => void)[] = [];

/** Has `flush` called before the process exits, crashes, aborts or sends a signal. */
export function beforeExit(flush: () => void): void {
  if (flushes.push(flush) > 1) return;
  // Jest's global is a copy.
  const real = runInThisContext('process') as NodeJS.Process;
  real.prependListener('exit', () => {
    exit.begun = true;
    flushAll();
  });
  const functions = real as unknown as Record<string, (...args: unknown[]) => unknown>;
  // `kill` and `exit` look the first two up on each call, so a saved copy of them is covered too.
  for (const name of ['_kill', 'reallyExit', 'abort']) {
    const original = functions[name];
    if (!original) continue;
    functions[name] = function (this: unknown, ...args): unknown {
      flushAll();
      return original.apply(this, args);
    };
  }
}

function flushAll(): void {
  for (const flush of flushes) flush();
}
