// What a poller must report.
import { closeSync, openSync } from 'node:fs';
import { expect, jest, test } from '@jest/globals';
import * as core from '@pselect/core';
import fc from 'fast-check';
import { start } from '#test/child';
import { testWith } from '#test/tools';
import { closeFd, idleFd, newPair, own, poke, poll } from '../../loop/fixtures/resources';
import { forEachPoller } from '../fixtures/pollers';

forEachPoller((createReactor) => {
  test('a reader is called with its fd in every turn until the data is taken', () => {
    const reactor = createReactor();
    const [near, far] = newPair();
    const handler = jest.fn();
    reactor.onReadable(near, handler);
    poll(reactor);
    poke(far);
    poll(reactor, 2);
    core.read(near, new Uint8Array(1));
    poll(reactor);
    expect(handler.mock.calls).toEqual([[near], [near]]);
  });

  test('a writer is called only while there is room', () => {
    const reactor = createReactor();
    const [readEnd, writeEnd] = core.pipe().map(own);
    const block = new Uint8Array(65536);
    const fill = jest.fn(() => {
      while (core.write(writeEnd, block) > 0);
    });
    reactor.onWritable(writeEnd, fill);
    poll(reactor, 3);
    expect(fill).toHaveBeenCalledTimes(1);
    while (core.read(readEnd, block) > 0);
    poll(reactor, 3);
    expect(fill).toHaveBeenCalledTimes(2);
  });

  test('end of file is readable, a broken pipe is writable, and neither is exceptional', () => {
    const reactor = createReactor();
    const [atEnd, goneWriter] = core.pipe().map(own);
    const [goneReader, broken] = core.pipe().map(own);
    while (core.write(broken, new Uint8Array(65536)) > 0);
    const log = [];
    reactor.onReadable(atEnd, () => log.push('end'));
    reactor.onWritable(broken, () => log.push('broken'));
    for (const fd of [atEnd, broken]) reactor.onExceptional(fd, () => log.push('exceptional'));
    poll(reactor);
    [goneWriter, goneReader].forEach(closeFd);
    poll(reactor);
    expect(log.sort()).toEqual(['broken', 'end']);
  });

  testWith('python3')('TCP urgent data is exceptional', async () => {
    const reactor = createReactor();
    const listener = own(core.socket(core.AF_INET));
    core.bind(listener, { host: '127.0.0.1', port: 0 });
    core.listen(listener);
    const client = `import socket
socket.create_connection(('127.0.0.1', ${core.getsockname(listener).port})).send(b'!', socket.MSG_OOB)`;
    expect(await start('python3', ['-c', client]).exited).toMatchObject({ code: 0 });
    await reactor.run(() => reactor.readable(listener));
    const connection = own(core.accept(listener));
    const handler = jest.fn(() => reactor.stop());
    reactor.onExceptional(connection, handler);
    await reactor.run();
    expect(handler.mock.calls).toEqual([[connection]]);
  });

  test.each([process.execPath, '/dev/null'])('%s is always readable', (path) => {
    const reactor = createReactor();
    const fd = openSync(path, 'r');
    const handler = jest.fn();
    const watcher = reactor.onReadable(fd, handler);
    poll(reactor, 3);
    watcher.close();
    closeSync(fd);
    expect(handler).toHaveBeenCalledTimes(3);
  });

  test('fds 1023, 1024 and 4000 each call only their own read handler', () => {
    const reactor = createReactor();
    const log = [];
    const pairs = [1023, 1024, 4000].map((number) => {
      const [near, far] = newPair();
      const fd = own(core.dup(near, number));
      reactor.onReadable(fd, () => log.push(number));
      reactor.onExceptional(fd, () => log.push('exceptional'));
      return { number, fd, far };
    });
    for (const { number, fd, far } of pairs) {
      poke(far);
      poll(reactor);
      core.read(fd, new Uint8Array(1));
      expect([fd, ...log.splice(0)]).toEqual([number, number]);
    }
  });

  test('one ready fd is found among hundreds that have long been quiet', () => {
    const reactor = createReactor();
    const pairs = Array.from({ length: 300 }, newPair);
    const handler = jest.fn();
    for (const [near] of pairs) reactor.onReadable(near, handler);
    poll(reactor, 200);
    const [near, far] = pairs[137];
    poke(far);
    reactor.runOnce();
    expect(handler.mock.calls).toEqual([[near]]);
  });

  test('watchers that share an fd each get their own event, once a turn', () => {
    const reactor = createReactor();
    const [near, far] = newPair();
    const log = [];
    const first = reactor.onReadable(near, () => log.push('first'));
    reactor.onWritable(near, () => log.push('write'));
    reactor.onReadable(near, () => log.push('second'));
    const turn = () => (poll(reactor), log.splice(0).sort());
    expect(turn()).toEqual(['write']);
    poke(far);
    expect(turn()).toEqual(['first', 'second', 'write']);
    first.close();
    expect(turn()).toEqual(['second', 'write']);
  });

  test('a paused watcher neither runs nor wakes the loop, and resumes where it was', async () => {
    const reactor = createReactor();
    const handler = jest.fn();
    const watcher = reactor.onWritable(idleFd(), handler).pause();
    const timer = jest.fn();
    reactor.setTimeout(timer, 20);
    reactor.runOnce();
    expect([watcher.paused, handler.mock.calls.length, timer.mock.calls.length]).toEqual([
      true,
      0,
      1,
    ]);
    watcher.resume();
    poll(reactor);
    expect([watcher.paused, handler.mock.calls.length]).toEqual([false, 1]);
  });

  test('after any changes, a turn calls exactly the open, unpaused watchers of ready fds', () => {
    const action = fc.constantFrom('read', 'write', 'pause', 'resume', 'close', 'fill', 'drain');
    const pairs = Array.from({ length: 4 }, newPair);
    const drain = (fd) => core.read(fd, new Uint8Array(1024));
    const property = fc.property(
      fc.array(fc.tuple(action, fc.nat(99)), { size: 'medium' }),
      (steps) => {
        const reactor = createReactor();
        const model = [];
        const filled = new Set();
        const called = [];
        for (const [near] of pairs) drain(near);
        for (const [what, pick] of steps) {
          const [near, far] = pairs[pick % pairs.length];
          if (what === 'read' || what === 'write') {
            const id = model.length;
            const method = what === 'read' ? 'onReadable' : 'onWritable';
            model.push({ id, what, near, watcher: reactor[method](near, () => called.push(id)) });
          } else if (what === 'fill') {
            poke(far);
            filled.add(near);
          } else if (what === 'drain') {
            drain(near);
            filled.delete(near);
          } else if (model.length > 0) {
            const entry = model[pick % model.length];
            entry.watcher[what]();
            entry.silent = (entry.closed ||= what === 'close') || what === 'pause';
          }
          poll(reactor);
          const due = model.filter(
            (it) => !it.silent && (it.what === 'write' || filled.has(it.near)),
          );
          expect(called.splice(0).sort()).toEqual(due.map(({ id }) => id).sort());
        }
        reactor.close();
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
