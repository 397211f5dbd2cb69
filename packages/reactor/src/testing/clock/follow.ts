// Makes the rest of Node's time agree with the default reactor's timers.
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';
import timers from 'node:timers';
import * as real from '../../async/real-timers';
import { wrap } from '../wrap';
import type { SkippingClock } from './skipping-clock';

/* eslint-disable no-restricted-globals, no-restricted-properties -- they are what is replaced */

export function followClock(clock: SkippingClock): void {
  // Taken now, before a test can fake it.
  const { setTimeout } = timers;
  followInDates(clock);
  followInCounters(clock);
  followInSockets(setTimeout);
  wrap(AbortSignal, 'timeout', (self, args, timeout) => {
    // Node's own checks the argument.
    timeout.apply(self, args);
    const controller = new AbortController();
    const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
    setTimeout(() => controller.abort(reason), args[0] as number).unref();
    return controller.signal;
  });
  syncBuiltinESMExports();
}

function followInDates(clock: SkippingClock): void {
  const RealDate = Date;
  wrap(RealDate, 'now', (self, _, now) => (now.call(self) as number) + Math.ceil(clock.skipped));
  globalThis.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => new RealDate(RealDate.now()).toString(),
    construct: (_, args, Class) =>
      Reflect.construct(RealDate, args.length > 0 ? args : [RealDate.now()], Class) as object,
  });
}

function followInCounters(clock: SkippingClock): void {
  const { hrtime } = process;
  const prototype = Object.getPrototypeOf(performance) as object;
  wrap(prototype, 'now', (self, _, now) => (now.call(self) as number) + clock.skipped);
  wrap(process, 'uptime', (self, _, uptime) => (uptime.call(self) as number) + clock.skipped / 1e3);
  wrap(
    hrtime,
    'bigint',
    (self, _, read) => (read.call(self) as bigint) + BigInt(Math.ceil(clock.skipped * 1e6)),
  );
  wrap(process, 'hrtime', (self, args, read) => {
    const [seconds, nanoseconds] = read.apply(self, args) as [number, number];
    const whole = Math.floor(clock.skipped / 1e3);
    const rest = nanoseconds + Math.ceil((clock.skipped - whole * 1e3) * 1e6);
    return [seconds + whole + Math.floor(rest / 1e9), rest % 1e9];
  });
}

/** A socket's timer is one of Node's own, which is swapped for one of ours. */
function followInSockets(setTimeout: typeof timers.setTimeout): void {
  type Timed = Record<symbol, NodeJS.Timeout | null> & Socket & { _onTimeout(): void };
  // The library finds Node's class of timers through a socket, so it has to look first.
  real.clearTimeout(real.setTimeout(() => undefined, 1));
  const key = Object.getOwnPropertySymbols(new Socket()).find(
    (key) => key.description === 'timeout',
  )!;
  wrap<Timed>(Socket.prototype, 'setTimeout', (socket, args, original) => {
    original.apply(socket, args);
    if (socket.destroyed || args[0] === 0) return socket;
    socket[key]?.close();
    socket[key] = setTimeout(
      () => socket._onTimeout(),
      Math.min(args[0] as number, 2 ** 31 - 1),
    ).unref();
    return socket;
  });
}
