import { afterEach, describe, expect, test } from '@jest/globals';
import { close, socketpair, write } from '@pselect/core';
import { Reactor } from '../index';

describe.each(['parking', 'epoll'])('under the %s poller', (poller) => {
  let reactor;
  let fds;
  afterEach(() => {
    reactor.close();
    fds.forEach((fd) => close(fd));
  });

  /** Both ends of a socket, readable and writable, and a maker of handlers that note their calls. */
  function setUp() {
    reactor = new Reactor({ poller });
    fds = socketpair();
    for (const fd of fds) write(fd, Buffer.of(1));
    const calls = [];
    return { calls, note: (name) => () => void calls.push(name) };
  }

  test('higher priorities go first in each turn, across fds and events', () => {
    const { calls, note } = setUp();
    reactor.onReadable(fds[0], note('low'), { priority: -1 });
    reactor.onReadable(fds[1], note('usual'));
    reactor.onWritable(fds[0], note('high'), { priority: 0.5 });
    reactor.onReadable(fds[1], note('highest'), { priority: 9 });
    reactor.onExceptional(fds[1], note('not ready'), { priority: 10 });
    reactor.runOnce();
    reactor.runOnce();
    const turn = ['highest', 'high', 'usual', 'low'];
    expect(calls).toEqual([...turn, ...turn]);
  });

  test('a watcher that a higher one closes, pauses or adds is not called in that turn', () => {
    const { calls, note } = setUp();
    const closed = reactor.onReadable(fds[0], note('closed'));
    const paused = reactor.onReadable(fds[0], note('paused'));
    reactor.onReadable(fds[0], note('kept'));
    const meddle = () => {
      closed.close();
      paused.pause();
      reactor.onReadable(fds[0], note('added'));
    };
    reactor.onReadable(fds[1], meddle, { priority: 1 });
    reactor.runOnce();
    expect(calls).toEqual(['kept']);
  });

  test('a stray third argument is passed over, but a bad priority is refused', () => {
    const { calls, note } = setUp();
    for (const stray of [null, 3, 'x', []]) reactor.onReadable(fds[0], note(stray), stray);
    expect(() => reactor.onReadable(fds[0], note(), { priority: NaN })).toThrow(RangeError);
    expect(() => reactor.onReadable(fds[0], note(), { priority: '1' })).toThrow(TypeError);
    reactor.runOnce();
    expect(calls).toEqual([null, 3, 'x', []]);
  });
});
