// Watchers and fds that go away, under a poller that may still hold their events.
import { expect, jest, test } from '@jest/globals';
import { dup, isOpen } from '@pselect/core';
import {
  closeFd,
  idleFd,
  newPair,
  nothing,
  own,
  poke,
  poll,
  readyFd,
} from '../../loop/fixtures/resources';
import { forEachPoller } from '../fixtures/pollers';

forEachPoller((createReactor) => {
  /** A duplicate whose number nothing else in this process will take once it is closed. */
  const high = (fd) => own(dup(fd, 500));

  test.each([
    ['close', 'two fds', () => [readyFd(), readyFd()]],
    ['pause', 'two fds', () => [readyFd(), readyFd()]],
    ['close', 'one fd', () => Array(2).fill(readyFd())],
    ['pause', 'one fd', () => Array(2).fill(readyFd())],
  ])('%s() stops a call that was due later in the turn, on %s', (method, _, open) => {
    const reactor = createReactor();
    const handler = jest.fn(() => watchers.forEach((watcher) => watcher[method]()));
    const watchers = open().map((fd) => reactor.onReadable(fd, handler));
    poll(reactor, 2);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  test('a watcher that closes itself and the next does not hide a third on the same fd', () => {
    const reactor = createReactor();
    const fd = readyFd();
    const log = [];
    const first = reactor.onReadable(fd, () => [first, second].forEach((it) => it.close()));
    const second = reactor.onReadable(fd, () => log.push('second'));
    reactor.onReadable(fd, () => log.push('third'));
    poll(reactor);
    expect(log).toEqual(['third']);
  });

  test('a watcher added by a handler waits for the next turn', () => {
    const reactor = createReactor();
    const fd = readyFd();
    const late = jest.fn();
    const first = reactor.onReadable(fd, () => {
      reactor.onReadable(fd, late);
      first.close();
    });
    poll(reactor, 2);
    expect(late).toHaveBeenCalledTimes(1);
  });

  test("a new watcher on a reused number gets its own events, and not the old one's", () => {
    const reactor = createReactor();
    const [quiet, far] = newPair();
    const fresh = jest.fn();
    const replaceOther = jest.fn((fd) => {
      const other = watchers.find((watcher) => watcher.fd !== fd).fd;
      for (const watcher of watchers) watcher.close();
      closeFd(other);
      expect(own(dup(quiet, other))).toBe(other);
      reactor.onReadable(other, fresh);
    });
    const watchers = [readyFd(), readyFd()].map((fd) => reactor.onReadable(high(fd), replaceOther));
    poll(reactor, 3);
    expect(replaceOther).toHaveBeenCalledTimes(1);
    expect(fresh).not.toHaveBeenCalled();
    poke(far);
    poll(reactor);
    expect(fresh).toHaveBeenCalledTimes(1);
  });

  test.each(['onReadable', 'onWritable', 'onExceptional'])('%s refuses a closed fd', (method) => {
    const reactor = createReactor();
    const fd = high(idleFd());
    closeFd(fd);
    expect(() => reactor[method](fd, nothing)).toThrow(
      expect.objectContaining({ code: 'EBADF', errno: -9, fd }),
    );
    expect(reactor.runOnce()).toBe(false);
  });

  test('an fd closed while watched gives one error; its watchers end, the rest go on', () => {
    const reactor = createReactor();
    const fd = high(idleFd());
    const [stale, onError] = [jest.fn(), jest.fn()];
    const watchers = [
      reactor.onReadable(fd, stale),
      reactor.onWritable(fd, stale),
      reactor.onExceptional(fd, stale).pause(),
    ];
    const other = jest.fn(() => survivor.pause());
    const survivor = reactor.onReadable(readyFd(), other);
    reactor.on('error', onError);
    closeFd(fd);
    poll(reactor, 3);
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ code: 'EBADF', errno: -9, syscall: 'pselect', fd })],
    ]);
    expect(watchers.map(({ closed }) => closed)).toEqual([true, true, true]);
    expect(stale).not.toHaveBeenCalled();
    expect(other).toHaveBeenCalledTimes(1);

    const endOfSleep = jest.fn();
    reactor.setTimeout(endOfSleep, 20);
    reactor.runOnce();
    expect(endOfSleep).toHaveBeenCalled();
  });

  test('with no listener, each closed fd rejects one run', async () => {
    const reactor = createReactor();
    const fds = [high(idleFd()), high(idleFd())];
    for (const fd of fds) reactor.onReadable(fd, nothing);
    fds.forEach(closeFd);
    const failedFd = () => reactor.run().catch((error) => error.fd);
    expect([await failedFd(), await failedFd()].sort()).toEqual(fds);
  });

  test('an fd closed while paused is reported on resuming', () => {
    const reactor = createReactor();
    const fd = high(idleFd());
    const watcher = reactor.onReadable(fd, nothing).pause();
    closeFd(fd);
    poll(reactor);
    watcher.resume();
    expect(() => poll(reactor)).toThrow(expect.objectContaining({ code: 'EBADF', fd }));
  });

  test('an fd closed just before its watcher is no error', () => {
    const reactor = createReactor();
    const fd = high(readyFd());
    const watcher = reactor.onReadable(fd, () => {
      closeFd(fd);
      watcher.close();
    });
    expect([reactor.runOnce(), reactor.runOnce()]).toEqual([false, false]);
  });

  test('an fd closed under a promise rejects the promise, and the run goes on', async () => {
    const reactor = createReactor();
    const fd = high(idleFd());
    const outcome = reactor.readable(fd).catch((error) => error);
    closeFd(fd);
    await reactor.run();
    expect(await outcome).toMatchObject({ code: 'EBADF', fd });
  });

  test('closing a watcher or its reactor leaves the fd open', () => {
    const reactor = createReactor();
    const fds = newPair();
    const [watcher] = fds.map((fd) => reactor.onReadable(fd, nothing));
    watcher.close();
    reactor.close();
    expect(fds.map((fd) => isOpen(fd))).toEqual([true, true]);
  });
});
