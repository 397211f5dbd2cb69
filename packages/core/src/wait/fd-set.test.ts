import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { FdSet, getFdLimit } from '../index';

const highest = Math.min(getFdLimit().soft, 20_000) - 1;
const edges = [0, 1, 30, 31, 32, 63, 64, 1023, 1024, 2047, 2048, highest].filter(
  (fd) => fd <= highest,
);

test.each(edges)('fd %i is set, found and cleared without touching its neighbours', (fd) => {
  const set = new FdSet().add(fd);
  expect([...set]).toEqual([fd]);
  expect(edges.filter((other) => set.has(other))).toContain(fd);
  expect([set.nfds, set.next(0), set.next(fd), set.next(fd + 1)]).toEqual([fd + 1, fd, fd, -1]);

  const crowd = new FdSet(edges);
  crowd.delete(fd);
  expect(crowd.has(fd)).toBe(false);
  expect([...crowd]).toEqual([...new Set(edges)].filter((other) => other !== fd));
});

test('clear empties a set that has grown', () => {
  const set = new FdSet(edges);
  set.clear();
  expect([[...set], set.nfds, set.next(0)]).toEqual([[], 0, -1]);
});

test('an fd beyond the bitmap is simply not a member', () => {
  const set = new FdSet([3]);
  set.delete(highest);
  expect([set.has(highest), set.next(2 ** 31 - 1), [...set]]).toEqual([false, -1, [3]]);
});

test('a copy replaces what was there and is independent, whichever set is larger', () => {
  const small = new FdSet([5]);
  const large = new FdSet([6, highest]);
  const copies = [new FdSet(large).copyFrom(small), new FdSet(small).copyFrom(large)];
  small.clear();
  large.clear();
  expect(copies.map((set) => [...set])).toEqual([[5], [6, highest]]);
  expect([...copies[1].copyFrom(copies[1])]).toEqual([6, highest]);
});

test('members may be deleted and added during iteration', () => {
  const set = new FdSet([1, 2, 40]);
  const seen = [];
  for (const fd of set) {
    seen.push(fd);
    set.delete(2);
    set.add(highest);
  }
  expect(seen).toEqual([1, 40, highest]);
});

test('any series of changes gives what a Set gives', () => {
  const fd = fc.oneof(fc.constantFrom(...edges), fc.nat(highest));
  const changes = fc.array(fc.tuple(fc.constantFrom('add', 'add', 'delete'), fd), { size: '+1' });
  const agrees = fc.property(changes, (steps) => {
    const [set, model] = [new FdSet(), new Set()];
    for (const [change, fd] of steps) for (const each of [set, model]) each[change](fd);
    expect([...set]).toEqual([...model].sort((a, b) => a - b));
    expect(set.nfds).toBe(Math.max(-1, ...model) + 1);
  });
  fc.assert(agrees, { seed: 1 });
});
