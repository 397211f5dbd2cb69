import { expect, jest, test } from '@jest/globals';
import { VirtualClock } from '../../testing';
import { busy, newReactor, nothing, poll, readyFd } from '../fixtures/resources';

test('turns and handlers are always counted, and times only on request', () => {
  const reactor = newReactor();
  reactor.onReadable(readyFd(), nothing);
  reactor.defer(nothing);
  const before = reactor.stats();
  poll(reactor, 3);
  expect(reactor.stats()).toEqual({
    turns: 3,
    handlers: 4,
    lag: 0,
    maxLag: 0,
    transfer: expect.any(String),
  });
  expect(before.turns).toBe(0);
  reactor.timing = true;
  expect(reactor.stats()).toMatchObject({ waitTime: 0, workTime: 0, slowHandlers: 0 });
  expect(() => (reactor.timing = 'on')).toThrow(/timing must be/);
});

test('waiting and working are told apart, and no moment counts twice', () => {
  const start = performance.now();
  const reactor = newReactor({ timing: true });
  reactor.runOnce({ timeout: 20 });
  expect(reactor.stats().workTime).toBe(0);
  reactor.defer(() => busy(10));
  poll(reactor);
  const { waitTime, workTime } = reactor.stats();
  expect(waitTime).toBeGreaterThanOrEqual(20);
  expect(workTime).toBeGreaterThanOrEqual(10);
  expect(waitTime + workTime).toBeLessThan(performance.now() - start);
});

test('lag is how late the last timer was, and maxLag the worst', () => {
  const clock = new VirtualClock();
  const reactor = newReactor({ clock });
  for (const late of [30, 4]) {
    reactor.setTimeout(nothing, 10);
    clock.advance(10 + late);
    poll(reactor);
  }
  expect(reactor.stats()).toMatchObject({ lag: 4, maxLag: 30 });
});

test("a 'slow' listener turns timing on, and is told which handler it was", () => {
  const reactor = newReactor({ slowHandlerThreshold: 5, timing: false });
  const onSlow = jest.fn();
  reactor.on('slow', onSlow);
  const fd = readyFd();
  const grind = () => busy(5);
  reactor.onReadable(fd, grind);
  poll(reactor);
  const [[slow]] = onSlow.mock.calls;
  expect(slow).toMatchObject({ type: 'readable', fd, handler: 'grind' });
  expect(slow.duration).toBeGreaterThanOrEqual(5);
  expect(reactor.stats().slowHandlers).toBe(1);
});

test('a handler under the threshold is not slow', () => {
  const reactor = newReactor({ slowHandlerThreshold: 60_000 });
  reactor.defer(nothing);
  poll(reactor);
  expect(reactor.stats()).toMatchObject({ handlers: 1, slowHandlers: 0 });
});
