import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { TimerQueue } from './timer-queue';

// Few distinct values give ties, and multiples of 1,024 share a slot.
const deadline = fc.oneof(
  fc.integer({ min: 0, max: 5 }).map((n) => n * 1024),
  fc.double({ min: 0, max: 3000, noNaN: true }),
  fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true }),
);
const step = fc.oneof(
  fc.record({ insert: deadline }),
  fc.record({ insert: deadline }),
  fc.record({ remove: fc.nat() }),
);

test('after any inserts and removals, the queue gives timers by deadline and then id', () => {
  const property = fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
    const queue = new TimerQueue();
    const model = [];
    for (const [id, { insert, remove }] of steps.entries()) {
      if (insert !== undefined) {
        model.push({ deadline: insert, id, index: -1 });
        queue.insert(model.at(-1));
      } else if (model.length > 0) {
        queue.remove(model.splice(remove % model.length, 1)[0]);
      }
    }
    const order = [];
    for (let first = queue.peek(); first; first = queue.peek()) {
      order.push(first.id);
      queue.remove(first);
    }
    expect(order).toEqual(
      model.sort((a, b) => a.deadline - b.deadline || a.id - b.id).map(({ id }) => id),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
