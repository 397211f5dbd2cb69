// Fds that have long been quiet among many others, which is when a poller may set them aside.
import { openSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import * as core from '@pselect/core';
import fc from 'fast-check';
import { closeFd, newPair, nothing, own, poke, poll } from '../../loop/fixtures/resources';
import { addCrowd, forEachPoller, settle } from '../fixtures/pollers';

const drain = (fd) => core.read(fd, new Uint8Array(4096));

/** Whether a wait lasts until a timer, as it does when nothing is reported. */
function sleeps(reactor) {
  const timer = reactor.setTimeout(nothing, 20);
  reactor.runOnce();
  return timer.closed;
}

forEachPoller((createReactor) => {
  const crowded = () => addCrowd(createReactor());

  /** A quiet, watched socket with a high number, whose file stays open under another number. */
  function quietDuplicate(reactor) {
    const [original, far] = newPair();
    const fd = own(core.dup(original, 500));
    const handler = jest.fn();
    const watcher = reactor.onReadable(fd, handler);
    settle(reactor);
    return { original, far, fd, handler, watcher };
  }

  test('an fd that turns busy, quiet and busy again is called once in each turn that it is ready', () => {
    const reactor = crowded();
    const { fd, far, handler } = quietDuplicate(reactor);
    for (const turns of [1, 50, 3, 50]) {
      poke(far);
      poll(reactor, turns);
      drain(fd);
      settle(reactor);
      expect(handler.mock.calls.splice(0)).toHaveLength(turns);
    }
    expect(sleeps(reactor)).toBe(true);
  });

  test('a quiet fd takes a new watcher, a pause and a resume', () => {
    const reactor = crowded();
    const { fd, far, handler, watcher } = quietDuplicate(reactor);
    const writer = reactor.onWritable(fd, () => writer.close());
    poll(reactor);
    expect(writer.closed).toBe(true);
    settle(reactor);
    watcher.pause();
    poke(far);
    expect([sleeps(reactor), handler.mock.calls.length]).toEqual([true, 0]);
    watcher.resume();
    poll(reactor);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  test('a quiet writer is called when there is room again', () => {
    const reactor = crowded();
    const [near, far] = newPair();
    while (core.write(near, new Uint8Array(65536)) > 0);
    const handler = jest.fn();
    reactor.onWritable(near, handler);
    settle(reactor);
    while (drain(far) > 0);
    poll(reactor);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  test('a regular file is always readable and never exceptional', () => {
    const reactor = crowded();
    const [first, second] = [0, 1].map(() => own(openSync(process.execPath, 'r')));
    const [readable, exceptional] = [jest.fn(), jest.fn()];
    const reader = reactor.onReadable(first, readable);
    reactor.onExceptional(second, exceptional);
    poll(reactor, 100);
    reader.close();
    expect([readable.mock.calls.length, exceptional.mock.calls.length, sleeps(reactor)]).toEqual([
      100,
      0,
      true,
    ]);
  });

  test('a hang-up that nobody watches for does not keep the loop awake', () => {
    const reactor = crowded();
    const [near, far] = newPair();
    const handler = jest.fn();
    reactor.onExceptional(near, handler);
    settle(reactor);
    closeFd(far);
    settle(reactor);
    for (let i = 0; i < 40; i++) expect(reactor.runOnce({ timeout: 0 })).toBe(true);
    expect([sleeps(reactor), handler.mock.calls.length]).toEqual([true, 0]);
  });

  test('duplicates are each called under their own number', () => {
    const reactor = crowded();
    const { original, fd, far, handler } = quietDuplicate(reactor);
    reactor.onReadable(original, handler);
    settle(reactor);
    poke(far);
    poll(reactor);
    expect(handler.mock.calls.flat().sort()).toEqual([original, fd].sort());
  });

  test('a quiet fd closed while watched gives one error when its file next speaks', () => {
    const reactor = crowded();
    const onError = jest.fn();
    reactor.on('error', onError);
    const { fd, far, handler, watcher } = quietDuplicate(reactor);
    closeFd(fd);
    poke(far);
    settle(reactor);
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ code: 'EBADF', fd })]]);
    expect([watcher.closed, handler.mock.calls.length, sleeps(reactor)]).toEqual([true, 0, true]);
  });

  test("a number closed before its watcher, and then reused, gets none of the old file's events", () => {
    const reactor = crowded();
    const bystander = quietDuplicate(reactor);
    const old = quietDuplicate(reactor);
    closeFd(old.fd);
    old.watcher.close();
    const fresh = quietDuplicate(reactor);
    expect(fresh.fd).toBe(old.fd);

    poke(old.far);
    settle(reactor);
    expect([fresh.handler.mock.calls.length, sleeps(reactor)]).toEqual([0, true]);
    for (const { far } of [fresh, bystander]) poke(far);
    poll(reactor);
    expect([old, fresh, bystander].map(({ handler }) => handler.mock.calls.length)).toEqual([
      0, 1, 1,
    ]);
  });

  test('a file that comes back under its old number is watched afresh', () => {
    const reactor = crowded();
    const { original, fd, far, handler, watcher } = quietDuplicate(reactor);
    closeFd(fd);
    watcher.close();
    reactor.onReadable(own(core.dup(original, fd)), handler);
    settle(reactor);
    poke(far);
    poll(reactor);
    expect(handler.mock.calls).toEqual([[fd]]);
  });

  test('a paused fd that is closed gives one error on resuming, whatever the poller has opened since', () => {
    const reactor = crowded();
    const onError = jest.fn();
    reactor.on('error', onError);
    const bystander = quietDuplicate(reactor);
    const gone = quietDuplicate(reactor);
    const fd = newPair()[0];
    const paused = reactor.onReadable(fd, nothing).pause();
    // The lowest free number is now the paused one's, and a stale entry calls for a new epoll fd.
    closeFd(fd);
    closeFd(gone.fd);
    gone.watcher.close();
    poke(gone.far);
    settle(reactor);

    paused.resume();
    settle(reactor);
    paused.close();
    poke(bystander.far);
    poll(reactor);
    expect(bystander.handler).toHaveBeenCalledTimes(1);
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ code: 'EBADF', fd })]]);
  });

  test('of thousands that each speak now and then, a turn calls just those that spoke', () => {
    const reactor = createReactor();
    const pairs = Array.from({ length: 2500 }, newPair);
    const called = [];
    pairs.forEach(([near], index) =>
      reactor.onReadable(near, () => drain(near) > 0 && called.push(index)),
    );
    const someSpeak = fc.uniqueArray(fc.nat(pairs.length - 1), { maxLength: 200, size: 'max' });
    for (const speakers of fc.sample(someSpeak, { seed: 1, numRuns: 200 })) {
      for (const index of speakers) poke(pairs[index][1]);
      poll(reactor);
      expect(called.splice(0).sort()).toEqual(speakers.sort());
    }
  });
});
