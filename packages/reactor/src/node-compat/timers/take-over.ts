import timers from 'node:timers';
import promises from 'node:timers/promises';
import { promisify } from 'node:util';
import { noteUnannouncedWork } from '../node-host';
import type { Reactor } from '../../loop';
import { type Callback, nodeTimers, numbered, Timeout, timeoutBehind } from './timeout';
import { timerPromises } from './promises';

/** Replaces the timer functions wherever a program can get them. Immediates stay with libuv. */
export function takeOverTimers(reactor: Reactor): void {
  const start = (callback: Callback, delay: unknown, args: unknown[], repeats: boolean): unknown =>
    typeof callback === 'function'
      ? new Timeout(reactor, callback, delay, args, repeats)
      : nodeTimers.setTimeout(callback);

  const clear = (timer: unknown): void => {
    const isNumber = typeof timer === 'number' || typeof timer === 'string';
    const ours = isNumber ? numbered.get(String(timer)) : timeoutBehind(timer);
    if (ours) ours.close();
    else nodeTimers.clearTimeout(timer as NodeJS.Timeout);
  };

  // Not arrows, since Node's can be called with `new`.
  function setTimeout(callback: Callback, delay?: unknown, ...args: unknown[]): unknown {
    return start(callback, delay, args, false);
  }
  function setInterval(callback: Callback, delay?: unknown, ...args: unknown[]): unknown {
    return start(callback, delay, args, true);
  }

  const replacements = {
    setTimeout,
    setInterval,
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
  takeOverLegacy('active', (timeout) => timeout.refresh().ref());
  takeOverLegacy('_unrefActive', (timeout) => timeout.refresh().unref());
  takeOverLegacy('unenroll', unenroll);
  takeOverLegacy('enroll', (timeout, standIn) => {
    unenroll(timeout);
    timeout._idleTimeout = standIn._idleTimeout;
  });
  announceUnrefdImmediates();
}

/** In Node, one that an I/O callback sets runs before the loop sleeps again. */
function announceUnrefdImmediates(): void {
  const sample = timers.setImmediate(() => undefined);
  timers.clearImmediate(sample);
  const prototype = Object.getPrototypeOf(sample) as { unref: (this: unknown) => unknown };
  const { unref } = prototype;
  prototype.unref = function () {
    noteUnannouncedWork();
    return unref.call(this);
  };
}

type Enrolled = Pick<Timeout, '_idleTimeout' | '_destroyed'>;

/** Teaches a deprecated function our timers, if this Node has it. Other objects stay with Node. */
function takeOverLegacy(name: string, act: (timeout: Timeout, standIn: Enrolled) => unknown): void {
  const functions = timers as unknown as Record<string, Callback | undefined>;
  const original = functions[name];
  if (!original) return;
  functions[name] = (item, ...rest): void => {
    const timeout = timeoutBehind(item);
    if (!timeout) return void original(item, ...rest);
    // Node still warns and checks the arguments, on an object that it will not schedule.
    const standIn = { _idleTimeout: -1, _destroyed: true };
    original(standIn, ...rest);
    act(timeout, standIn);
  };
}

/** Unlike clearing, this leaves the callback for a later `enroll`. */
function unenroll(timeout: Timeout): void {
  const { _onTimeout } = timeout;
  timeout.close()._onTimeout = _onTimeout;
}
