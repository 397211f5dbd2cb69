import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { inChild } from '#test/child';
import { busy, newReactor, nothing, poll, readyFd } from '../fixtures/resources';

test('of 1,000 timers of 0.2 to 2 ms under I/O, none is early', async () => {
  const reactor = newReactor();
  const lateness = [];
  const watcher = reactor.onReadable(readyFd(), () => {
    const delay = 0.2 + (set % 19) / 10;
    const due = performance.now() + delay;
    reactor.setTimeout(() => lateness.push(performance.now() - due), delay);
    if (++set === 1000) watcher.close();
  });
  let set = 0;
  await reactor.run();
  expect(lateness).toHaveLength(1000);
  expect(Math.min(...lateness)).toBeGreaterThanOrEqual(0);
});

test.each([0, 0.01, 0.25, 1.5])('one wait is enough for a timer of %d ms', (delay) => {
  const reactor = newReactor();
  const due = performance.now() + delay;
  const timer = reactor.setTimeout(nothing, delay);
  expect(reactor.runOnce()).toBe(false);
  expect(timer.closed).toBe(true);
  expect(performance.now()).toBeGreaterThanOrEqual(due);
});

test('timers that are not cancelled fire once each, in deadline order', async () => {
  const plans = fc.array(fc.tuple(fc.nat(20), fc.boolean()), { size: 'medium' });
  const property = fc.asyncProperty(plans, async (plan) => {
    const reactor = newReactor();
    const fired = [];
    // The true deadline lies between two readings of the clock.
    const timers = plan.map(([tenths, cancel]) => {
      const timer = { cancel, earliest: performance.now() + tenths / 10 };
      timer.handle = reactor.setTimeout(() => fired.push(timer), tenths / 10);
      timer.latest = performance.now() + tenths / 10;
      return timer;
    });
    for (const { cancel, handle } of timers) if (cancel) handle.close();
    await reactor.run();
    reactor.close();
    const kept = timers.flatMap(({ cancel }, index) => (cancel ? [] : [index]));
    expect(fired.map((timer) => timers.indexOf(timer)).sort()).toEqual(kept.sort());
    expect(fired.filter((timer, i) => i > 0 && timer.latest < fired[i - 1].earliest)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('timers with one deadline fire in creation order', async () => {
  const order = await inChild(({ Reactor }) => {
    const reactor = new Reactor({ clock: { now: () => 1000 } });
    const order = [];
    for (let i = 0; i < 50; i++) reactor.setTimeout(() => order.push(i));
    reactor.runOnce();
    return order;
  });
  expect(order).toEqual([...Array(50).keys()]);
});

test('an interval does not drift over 200 slow ticks, and skips those it missed', async () => {
  const times = await inChild(({ Reactor }) => {
    // A clock that the test moves, since a loaded machine may make any real tick late.
    let time = 1000;
    const reactor = new Reactor({ clock: { now: () => time } });
    const times = [];
    reactor.setInterval(() => {
      times.push(time - 1000);
      time += times.length === 200 ? 45 : 3;
    }, 10);
    for (; times.length < 203; time++) reactor.runOnce({ timeout: 0 });
    return times;
  });
  const onTime = Array.from({ length: 200 }, (_, i) => 10 * (i + 1));
  expect(times).toEqual([...onTime, 2046, 2050, 2060]);
});

test('timers ignore the wall clock', async () => {
  const fired = await inChild(({ Reactor }) => {
    const reactor = new Reactor();
    const timer = reactor.setTimeout(() => undefined, 3_600_000);
    const tomorrow = Date.now() + 86_400_000;
    Date.now = () => tomorrow;
    reactor.runOnce({ timeout: 0 });
    return timer.closed;
  });
  expect(fired).toBe(false);
});

test.each([0, Number.MIN_VALUE, 1e-9])('an interval of %d ms fires once a turn', (period) => {
  const reactor = newReactor();
  const handler = jest.fn();
  reactor.setInterval(handler, period);
  poll(reactor, 5);
  expect(handler).toHaveBeenCalledTimes(5);
});

test('an interval can close itself', async () => {
  const reactor = newReactor();
  let ticks = 0;
  const interval = reactor.setInterval(() => ++ticks === 3 && interval.close(), 0.1);
  await reactor.run();
  expect(ticks).toBe(3);
});

test.each([
  ['a hook', (reactor, handler) => reactor.onBeforeWait(handler)],
  ['an fd handler', (reactor, handler) => reactor.onReadable(readyFd(), handler)],
  ['a timer', (reactor, handler) => reactor.setTimeout(handler)],
])('a timer set by %s waits for the next turn', (_, register) => {
  const reactor = newReactor();
  const handler = jest.fn();
  const source = register(reactor, () => {
    source.close();
    reactor.setTimeout(handler, 0);
    busy(0.1);
  });
  poll(reactor);
  expect(handler).not.toHaveBeenCalled();
  poll(reactor);
  expect(handler).toHaveBeenCalledTimes(1);
});

test('a due timer that was closed earlier in the pass is not called', () => {
  const reactor = newReactor();
  const handler = jest.fn();
  reactor.setTimeout(() => second.close());
  const second = reactor.setTimeout(handler);
  expect(reactor.runOnce()).toBe(false);
  expect(handler).not.toHaveBeenCalled();
});

test.each([2 ** 31, 2 ** 53, Number.MAX_VALUE])('a delay of %d ms does not overflow', (delay) => {
  const reactor = newReactor();
  const timer = reactor.setTimeout(nothing, delay);
  reactor.onReadable(readyFd(), nothing);
  reactor.runOnce();
  expect(timer.closed).toBe(false);
});
