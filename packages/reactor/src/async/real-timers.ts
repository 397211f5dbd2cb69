// Node's own ticks and timers. A test's fake ones may be in place before we load, on `globalThis`,
// on `process` and in `node:timers`, and the library has to go on working under them.
import { Socket } from 'node:net';
import { scheduler } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';

type Callback = () => void;
type NextTick = ((callback: Callback) => void) & { clock?: { _nextTick?: NextTick } };
type TimeoutClass = new (
  callback: Callback,
  delay: number,
  args: undefined,
  repeats: boolean,
  ref: boolean,
) => NodeJS.Timeout;

// Jest fakes it on its sandbox's copy of `process`. Sinon and Vitest keep it on their clock.
const found = runInThisContext('process.nextTick') as NextTick;
export const nextTick: (callback: Callback) => void = found.clock?._nextTick ?? found;

export function setImmediate(callback: Callback): void {
  // From a tick, what the callback throws is an uncaught exception, not a rejection.
  void scheduler.yield().then(() => nextTick(callback));
}

export function setTimeout(callback: Callback, delay: number): NodeJS.Timeout {
  return start(callback, delay, false);
}

export function setInterval(callback: Callback, period: number): NodeJS.Timeout {
  return start(callback, period, true);
}

export function clearTimeout(timer: NodeJS.Timeout | undefined): void {
  timer?.close();
}

export const clearInterval = clearTimeout;

let Timeout: TimeoutClass | undefined;

function start(callback: Callback, delay: number, repeats: boolean): NodeJS.Timeout {
  Timeout ??= findTimeoutClass();
  return new Timeout(callback, delay, undefined, repeats, true).refresh();
}

/** `mock.timers` hides the functions that it replaces, but a socket's timer is always a real one. */
function findTimeoutClass(): TimeoutClass {
  const socket = new Socket().setTimeout(1);
  const key = Object.getOwnPropertySymbols(socket).find((key) => key.description === 'timeout')!;
  const timer = Reflect.get(socket, key) as NodeJS.Timeout;
  return timer.close().constructor as TimeoutClass;
}
