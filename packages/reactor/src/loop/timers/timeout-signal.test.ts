import { once } from 'node:events';
import { setTimeout as nodeSleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { socketpair } from '@pselect/core';
import { Connection } from '../../index';
import { VirtualClock } from '../../testing';
import { newReactor, nothing } from '../fixtures/resources';

const HOUR = 3_600_000;

test.each(
  Object.entries({
    'our own wait': (signal, reactor) => reactor.sleep(9 * HOUR, { signal }).catch(() => undefined),
    "one of Node's": (signal) => nodeSleep(HOUR, 0, { signal }).catch(() => undefined),
    onabort: (signal) => new Promise((resolve) => (signal.onabort = resolve)),
    'AbortSignal.any': (signal) => once(AbortSignal.any([signal]), 'abort'),
  }),
)('it follows a virtual clock, for %s', async (_, waitFor) => {
  const reactor = newReactor({ clock: new VirtualClock() });
  const signal = reactor.timeoutSignal(HOUR);
  await reactor.run(() => waitFor(signal, reactor));
  expect(signal).toBeInstanceOf(AbortSignal);
  expect([reactor.now(), signal.reason.name]).toEqual([HOUR, 'TimeoutError']);
});

test('one that nobody listens to is aborted when it is asked after its time', async () => {
  const reactor = newReactor({ clock: new VirtualClock() });
  const [asked, thrown] = [0, 1].map(() => reactor.timeoutSignal(10));
  expect(reactor.timeoutSignal(0).aborted).toBe(false);
  await reactor.run(() => reactor.sleep(9));
  expect(asked.aborted).toBe(false);
  await reactor.run(() => reactor.sleep(1));
  expect(asked.aborted).toBe(true);
  expect(() => thrown.throwIfAborted()).toThrow('10 ms');
});

test('signals neither pile up nor keep the loop running', async () => {
  const reactor = newReactor();
  await reactor.run(async () => {
    for (let i = 0; i < 100; i++) await reactor.sleep(0, { signal: reactor.timeoutSignal(HOUR) });
  });
  expect(reactor.handles()).toEqual([]);
  const signal = reactor.timeoutSignal(HOUR);
  signal.addEventListener('abort', () => undefined);
  await reactor.run();
  expect(signal.aborted).toBe(false);
});

/** Gives what `arrange` has logged by the time that a 10 ms signal has fired. */
async function logOf(arrange) {
  const reactor = newReactor({ clock: new VirtualClock() });
  const [connection, peer] = socketpair().map((fd) => new Connection(reactor, fd));
  const signal = reactor.timeoutSignal(10);
  const log = [];
  const read = () =>
    connection.read({ signal }).then(
      (chunk) => log.push(String(chunk)),
      (error) => log.push(error.cause.name),
    );
  await reactor.run(async () => {
    await arrange({ connection, peer, signal, read, log, reactor });
    await reactor.sleep(20);
  });
  return log;
}

test.each([
  ['a lone read', ({ read }) => read(), ['TimeoutError']],
  ['two reads', ({ read }) => Promise.all([read(), read()]), ['TimeoutError', 'TimeoutError']],
  [
    'a read that is left when another is served',
    ({ read, peer }) => Promise.all([read(), read(), peer.write('a')]),
    ['a', 'TimeoutError'],
  ],
  [
    'a read, before a listener that came later',
    ({ read, signal, connection }) => {
      void read();
      signal.addEventListener('abort', () => connection.destroy());
    },
    ['TimeoutError'],
  ],
  [
    'a read, when a later listener has left',
    ({ read, signal }) => {
      void read();
      signal.addEventListener('abort', nothing);
      signal.removeEventListener('abort', nothing);
    },
    ['TimeoutError'],
  ],
  [
    'a dependant, when the read has been served',
    async ({ read, signal, peer, log }) => {
      const reading = read();
      AbortSignal.any([signal]).onabort = () => log.push('any');
      peer.write('a');
      await reading;
    },
    ['a', 'any'],
  ],
  [
    'a read, at an event that is made by hand',
    ({ connection, signal, log, reactor }) => {
      connection.read({ signal }).catch(() => log.push(reactor.now()));
      signal.dispatchEvent(new Event('abort'));
    },
    [0],
  ],
  [
    'a read that comes too late',
    ({ read, reactor }) => reactor.sleep(10).then(read),
    ['TimeoutError'],
  ],
])('it aborts %s', async (_, arrange, expected) => {
  expect(await logOf(arrange)).toEqual(expected);
});

test('a read that has been served leaves no timer', async () => {
  const log = await logOf(async ({ read, peer, log, reactor }) => {
    const timers = () => reactor.handles().filter(({ type }) => type === 'timeout').length;
    const reading = read();
    log.push(timers());
    peer.write('a');
    await reading;
    log.push(timers());
  });
  expect(log).toEqual([1, 'a', 0]);
});
