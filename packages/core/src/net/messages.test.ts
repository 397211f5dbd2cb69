import { fstatSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { bound, closeNow, connection, own, receive, waitUntil } from '../fixtures/fds';
import * as core from '../index';

const bytes = (text) => Buffer.from(text);

test('send and recv take a span, and a peek leaves the data', () => {
  const [near, far] = own(core.socketpair());
  const buffer = bytes('.....');
  expect(core.send(near, bytes('abcde'), 1, 3)).toBe(3);
  expect(core.recv(far, buffer, 0, 1, core.MSG_PEEK)).toBe(1);
  expect(core.recv(far, buffer, 2)).toBe(3);
  expect(String(buffer)).toBe('b.bcd');
});

test('no call blocks, even on a blocking socket', () => {
  const [fd] = own(core.socketpair());
  core.fcntl(fd, core.F_SETFL, 0);
  const buffer = Buffer.alloc(8 << 20);
  expect(core.send(fd, buffer)).toBeLessThan(buffer.length);
  const results = [core.recv(fd, buffer), core.recvmsg(fd, buffer), core.sendmsg(fd, [buffer])];
  expect(results).toEqual(Array(3).fill(core.WOULD_BLOCK));
});

test('a closed peer gives end of file and EPIPE', () => {
  const [near, far] = own(core.socketpair());
  closeNow(far);
  expect(core.recvmsg(near, bytes('.'))).toMatchObject({ length: 0, fds: [] });
  expect(() => core.send(near, bytes('x'))).toThrow('send EPIPE');
  expect(() => core.sendmsg(near, [bytes('x')])).toThrow('sendmsg EPIPE');
});

test('an urgent byte travels apart', () => {
  const { client, server } = connection();
  const buffer = bytes('.');
  core.send(client, bytes('ab!'), 0, 3, core.MSG_OOB);
  waitUntil('except', server);
  core.recv(server, buffer, 0, 1, core.MSG_OOB);
  expect([String(buffer), receive(server)]).toEqual(['!', 'ab']);
});

test('a datagram tells its sender, and that it was cut short', () => {
  const [sender, receiver] = [0, 1].map(() => bound(undefined, core.SOCK_DGRAM));
  core.sendmsg(sender, [bytes('ab'), bytes('cd')], { to: core.getsockname(receiver) });
  waitUntil('read', receiver);
  const buffer = Buffer.alloc(3);
  const from = core.getsockname(sender);
  expect(core.recvmsg(receiver, buffer)).toMatchObject({ length: 3, truncated: true, from });
  expect(String(buffer)).toBe('abc');
});

test.each([1, 2, 253])('%i fds arrive, close-on-exec', (count) => {
  const [near, far] = own(core.socketpair());
  core.sendmsg(near, [bytes('x')], { fds: Array(count).fill(near) });
  const { fds, fdsTruncated } = core.recvmsg(far, bytes('.'), { maxFds: 253 });
  const seen = own(fds).map((fd) => [fstatSync(fd).ino, core.fcntl(fd, core.F_GETFD)]);
  expect(seen).toEqual(Array(count).fill([fstatSync(near).ino, core.FD_CLOEXEC]));
  expect(fdsTruncated).toBe(false);
});

test('fds past maxFds are reported and closed', () => {
  const [near, far] = own(core.socketpair());
  const [readEnd, writeEnd] = own(core.pipe());
  core.sendmsg(near, [bytes('x')], { fds: [near, writeEnd] });
  closeNow(writeEnd);
  const { fds, fdsTruncated } = core.recvmsg(far, bytes('.'), { maxFds: 1 });
  expect([own(fds).length, fdsTruncated, receive(readEnd)]).toEqual([1, true, '']);
});

test.each([
  ['flags must be', (fd) => core.recv(fd, bytes('.'), 0, 1, 0x100)],
  ['flags must be', (fd) => core.send(fd, bytes('.'), 0, 1, core.MSG_PEEK)],
  ['length must be', (fd) => core.recv(fd, bytes('.'), 0, 2)],
  ['at most 253', (fd) => core.sendmsg(fd, [bytes('.')], { fds: Array(254).fill(fd) })],
  ['at most 1024', (fd) => core.sendmsg(fd, Array(1025).fill(bytes('.')))],
  ['maxFds must be', (fd) => core.recvmsg(fd, bytes('.'), { maxFds: -1 })],
])('bad input is refused with "%s"', (message, misuse) => {
  expect(() => misuse(own(core.socketpair())[0])).toThrow(message);
});
