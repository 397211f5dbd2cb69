import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers';
import promises from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Reactor } from '../loop/reactor';
import { type Callback, nodeTimers, numbered, Timeout } from './timeout';
import { timerPromises } from './timer-promises';

/** Replaces the timer functions wherever a program can get them. Immediates stay with libuv. */
export function takeOverTimers(reactor: Reactor): void {
  const start = (callback: Callback, delay: unknown, args: unknown[], repeats: boolean): unknown =>
    typeof callback === 'function'
      ? new Timeout(reactor, callback, delay, args, repeats)
      : nodeTimers.setTimeout(callback);

  const clear = (timer: unknown): void => {
    const isNumber = typeof timer === 'number' || typeof timer === 'string';
    const ours = isNumber ? numbered.get(String(timer)) : timer;
    if (ours instanceof Timeout) ours.close();
    else nodeTimers.clearTimeout(timer as NodeJS.Timeout);
  };

  const replacements = {
    setTimeout: (callback: Callback, delay?: unknown, ...args: unknown[]) =>
      start(callback, delay, args, false),
    setInterval: (callback: Callback, delay?: unknown, ...args: unknown[]) =>
      start(callback, delay, args, true),
    clearTimeout: (timer: unknown) => clear(timer),
    clearInterval: (timer: unknown) => clear(timer),
  };
  Object.defineProperty(replacements.setTimeout, promisify.custom, {
    enumerable: true,
    get: () => promises.setTimeout,
  });

  const { wait, ...functions } = timerPromises(reactor);
  Object.assign(promises, functions);
  Object.assign(Object.getPrototypeOf(promises.scheduler) as object, { wait });
  Object.assign(timers, replacements);
  Object.assign(globalThis, replacements);
  syncBuiltinESMExports();
}
