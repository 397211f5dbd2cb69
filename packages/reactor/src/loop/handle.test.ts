import { describe, expect, jest, test } from '@jest/globals';
import { idleFd, newReactor, nothing, poll, readyFd } from './fixtures/resources';

const alive = (reactor) => reactor.runOnce({ timeout: 0 });

describe.each([
  ['onReadable', true, (reactor) => reactor.onReadable(idleFd(), nothing)],
  ['a paused watcher', true, (reactor) => reactor.onWritable(idleFd(), nothing).pause()],
  ['setTimeout', true, (reactor) => reactor.setTimeout(nothing, 1e7)],
  ['setInterval', true, (reactor) => reactor.setInterval(nothing, 1e7)],
  ['hold', true, (reactor) => reactor.hold()],
  ['onBeforeWait', false, (reactor) => reactor.onBeforeWait(nothing)],
  ['onAfterWait', false, (reactor) => reactor.onAfterWait(nothing)],
])('%s', (_, startsRefd, open) => {
  test("keeps the loop alive while it is ref'd, however often that is said", () => {
    const reactor = newReactor();
    const handle = open(reactor);
    expect([handle.hasRef(), alive(reactor)]).toEqual([startsRefd, startsRefd]);
    expect([handle.ref().ref().unref().hasRef(), alive(reactor)]).toEqual([false, false]);
    expect([handle.unref().unref().ref().hasRef(), alive(reactor)]).toEqual([true, true]);
  });

  test('closes once, and stays closed', () => {
    const reactor = newReactor();
    const [handle, other] = [open(reactor).ref(), open(reactor).ref()];
    handle[Symbol.dispose]();
    expect(handle.closed).toBe(true);
    handle.close();
    handle.unref();
    expect(alive(reactor)).toBe(true);
    other.close();
    handle.ref();
    expect(alive(reactor)).toBe(false);
  });

  test('closes with its reactor', () => {
    const reactor = newReactor();
    const handle = open(reactor);
    reactor[Symbol.dispose]();
    expect(handle.closed).toBe(true);
  });
});

test("unref'd handles work for as long as something else keeps the run going", async () => {
  const reactor = newReactor();
  const hold = reactor.hold();
  const onReadable = jest.fn();
  reactor.onReadable(readyFd(), onReadable).unref();
  reactor.setInterval(() => hold.close(), 1).unref();
  await reactor.run();
  expect(onReadable).toHaveBeenCalled();
  expect(hold.closed).toBe(true);
});

test.each(['close', 'unref'])('%s() from a Node timer ends an endless wait', async (method) => {
  const reactor = newReactor();
  const hold = reactor.hold();
  const release = jest.fn(() => hold[method]());
  setTimeout(release, 5);
  await reactor.run();
  expect(release).toHaveBeenCalled();
});

test('resume() does not revive a closed watcher', () => {
  const reactor = newReactor();
  const handler = jest.fn();
  const watcher = reactor.onReadable(readyFd(), handler).pause();
  watcher.close();
  watcher.resume();
  poll(reactor);
  expect(handler).not.toHaveBeenCalled();
});
