import { once } from 'node:events';
import { setTimeout as nodeSleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { VirtualClock } from '../../testing';
import { newReactor } from '../fixtures/resources';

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
