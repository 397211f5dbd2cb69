import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inChild } from '#test/child';
import { Deadline } from './rank';
import { TimerQueue } from './queue';

// Few distinct values give ties, and multiples of 1,024 share a slot.
const deadline = fc.oneof(
  fc.integer({ min: 0, max: 5 }).map((n) => n * 1024),
  fc.double({ min: 0, max: 3000, noNaN: true }),
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0),
  // These differ only in the low half of their bits.
  fc.integer({ min: -1000, max: 1000 }).map((n) => Math.sign(n) + n * 2 ** -31),
);
const step = fc.oneof(
  fc.record({ insert: deadline }),
  fc.record({ insert: deadline }),
  fc.record({ remove: fc.nat() }),
  fc.record({ peek: fc.constant(true) }),
);
const byRank = (a, b) => a.deadline - b.deadline || a.id - b.id;

test('after any inserts and removals, the queue gives timers by deadline and then id', () => {
  const property = fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
    const queue = new TimerQueue();
    const model = [];
    for (const [id, { insert, remove, peek }] of steps.entries()) {
      if (peek) {
        // A look deals the newest timers and orders a slot, so that later steps meet every state.
        expect(queue.peek()).toBe(model.toSorted(byRank)[0]);
        expect(queue.items()).toHaveLength(model.length);
      } else if (insert !== undefined) {
        model.push({ deadline: insert, id, index: -1 });
        Object.assign(new Deadline(), { milliseconds: insert }).writeTo(model.at(-1));
        queue.insert(model.at(-1));
      } else if (model.length > 0) {
        queue.remove(model.splice(remove % model.length, 1)[0]);
      }
    }
    const order = [];
    for (let first = queue.peek(); first; first = queue.peek()) {
      expect(new Deadline().readFrom(first).milliseconds).toBe(first.deadline);
      order.push(first.id);
      queue.remove(first);
    }
    expect(order).toEqual(model.sort(byRank).map(({ id }) => id));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  ['unordered', false],
  ['ordered', true],
])('crowds that have left %s slots leave no storage behind', async (_, ordered) => {
  const grown = await inChild(
    ({ Reactor }, ordered) => {
      const clock = { now: () => 0 };
      const reactor = new Reactor({ clock });
      const nothing = () => undefined;
      const heapUsed = () => (globalThis.gc(), process.memoryUsage().heapUsed);
      const before = heapUsed();
      for (let delay = 9100; delay > 9000; delay--) {
        // One timer stays in each slot. The earliest slot is the one that a turn orders.
        reactor.setTimeout(nothing, ordered ? delay : 20_000 - delay);
        const crowd = Array.from({ length: 10_000 }, () =>
          reactor.setTimeout(nothing, ordered ? delay : 20_000 - delay),
        );
        reactor.runOnce({ timeout: 0 });
        for (const timer of crowd) timer.close();
      }
      const grown = heapUsed() - before;
      reactor.close();
      return grown;
    },
    { input: ordered, nodeFlags: ['--expose-gc'] },
  );
  // A word for each of the million would be 8 MB.
  expect(grown).toBeLessThan(3e6);
});
