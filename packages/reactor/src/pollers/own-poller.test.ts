import { expect, jest, test } from '@jest/globals';
import { isOpen } from '@pselect/core';
import { createPoller, READABLE, WRITABLE } from '../index';
import { idleFd, newReactor, nothing, poll, throwing } from '../loop/fixtures/resources';

const stub = (wait) => ({ watch: jest.fn(), wait, close: jest.fn() });

test("a user's poller is told each fd's whole interest, is believed, and is closed once", () => {
  const fd = idleFd();
  const poller = stub((_timeout, _sigmask, report) => (report(fd, READABLE), 'ready'));
  const reactor = newReactor({ poller });
  const handler = jest.fn();
  reactor.onReadable(fd, handler);
  reactor.onWritable(fd, handler).pause();
  poll(reactor);
  reactor.close();
  reactor.close();
  const interests = poller.watch.mock.calls.filter(([it]) => it === fd).map(([, bits]) => bits);
  expect(interests).toEqual([READABLE, READABLE | WRITABLE, READABLE, 0]);
  expect([handler.mock.calls, poller.close.mock.calls]).toEqual([[[fd]], [[]]]);
});

test("a wait that throws ends the run, even with an 'error' listener", async () => {
  const error = new Error('cannot wait');
  const reactor = newReactor({ poller: stub(throwing(error)) }).on('error', nothing);
  reactor.hold();
  await expect(reactor.run()).rejects.toBe(error);
  expect(() => poll(reactor)).toThrow(error);
});

test.each(['parking', 'epoll'])('closing the %s poller again closes no other fd', (name) => {
  const poller = createPoller(name);
  poller.close();
  const successor = idleFd();
  poller.close();
  expect(isOpen(successor)).toBe(true);
});
