import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { dup } from '@pselect/core';
import { newPair, newReactor, nothing, own, poke, poll } from '../loop/fixtures/resources';
import { addCrowd, settle } from './fixtures/pollers';

/** Whether any epoll instance of this process has an entry for the fd. */
function isParked(fd) {
  return readdirSync('/proc/self/fdinfo').some((name) => {
    try {
      return new RegExp(`^tfd: +${fd} `, 'm').test(
        readFileSync(`/proc/self/fdinfo/${name}`, 'utf8'),
      );
    } catch {
      return false; // The listing's own fd.
    }
  });
}

function watchQuiet(reactor) {
  const [near, far] = newPair();
  const fd = own(dup(near, 700));
  const watcher = reactor.onReadable(fd, nothing);
  settle(reactor);
  return { fd, far, watcher };
}

test('by default a quiet fd is parked, but only in a crowd', () => {
  const reactor = newReactor();
  const { fd, watcher } = watchQuiet(reactor);
  expect(isParked(fd)).toBe(false);
  settle(addCrowd(reactor));
  expect(isParked(fd)).toBe(true);
  watcher.close();
  expect(isParked(fd)).toBe(false);
});

test('one event leaves an fd parked, and a run of them brings it back', () => {
  const reactor = addCrowd(newReactor());
  const { fd, far } = watchQuiet(reactor);
  poke(far);
  poll(reactor);
  expect(isParked(fd)).toBe(true);
  settle(reactor);
  expect(isParked(fd)).toBe(false);
});

test('the flat poller parks nothing', () => {
  expect(isParked(watchQuiet(addCrowd(newReactor({ poller: 'flat' }))).fd)).toBe(false);
});

test('an unknown poller is refused with the known ones', () => {
  expect(() => newReactor({ poller: 'kqueue' })).toThrow(
    /poller must be one of parking, flat.*'kqueue'/,
  );
});
