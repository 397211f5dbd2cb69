import { spawnSync } from 'node:child_process';
import { openSync, readlinkSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { closeNow, connection, own, receive, send } from '../fixtures/fds';
import * as core from '../index';

const openers = {
  pipe: () => own(core.pipe()),
  socketpair: () => own(core.socketpair()),
  eventfd: () => [own(core.eventfd())],
  socket: () => [own(core.socket(core.AF_INET)), own(core.socket(core.AF_UNIX, core.SOCK_DGRAM))],
  accept: () => [connection().server],
  dup: () => [own(core.dup(own(core.eventfd())))],
};

test.each(Object.keys(openers))('%s gives non-blocking, close-on-exec fds', (name) => {
  for (const fd of openers[name]()) {
    expect(core.fcntl(fd, core.F_GETFD)).toBe(core.FD_CLOEXEC);
    expect(core.fcntl(fd, core.F_GETFL) & core.O_NONBLOCK).toBe(core.O_NONBLOCK);
  }
});

test('a child inherits only the fd whose close-on-exec flag was cleared', () => {
  const [passed] = own(core.pipe());
  core.fcntl(passed, core.F_SETFD, 0);
  const fds = [passed, ...Object.values(openers).flatMap((open) => open())];
  const { stdout } = spawnSync(
    'readlink',
    fds.map((fd) => `/proc/self/fd/${fd}`),
  );
  expect(stdout.toString()).toBe(`${readlinkSync(`/proc/self/fd/${passed}`)}\n`);
});

test('a stream socketpair carries bytes both ways', () => {
  const [near, far] = own(core.socketpair());
  send(near, 'pi');
  send(near, 'ng');
  send(far, 'pong');
  expect([receive(far), receive(near)]).toEqual(['ping', 'pong']);
});

test.each(['SOCK_DGRAM', 'SOCK_SEQPACKET'])('a %s socketpair keeps messages apart', (type) => {
  const [near, far] = own(core.socketpair(core[type]));
  send(near, 'one');
  send(near, 'two');
  expect([receive(far), receive(far)]).toEqual(['one', 'two']);
});

test('an eventfd adds to its initial count, and a read resets it', () => {
  const fd = own(core.eventfd(0xffff_ffff));
  const count = Buffer.alloc(8);
  count.writeBigUInt64LE(2n);
  core.write(fd, count);
  expect([core.read(fd, count), count.readBigUInt64LE()]).toEqual([8, 0x1_0000_0001n]);
  expect(core.read(fd, count)).toBe(core.WOULD_BLOCK);
  expect(() => core.read(fd, count, 1)).toThrow('read EINVAL');
});

test('dup takes the lowest free number from the one given, and outlives the original', () => {
  const [reader, writer] = own(core.pipe());
  expect(own([core.dup(writer, 600), core.dup(writer, 600)])).toEqual([600, 601]);
  closeNow(writer);
  send(601, 'x');
  expect(receive(reader)).toBe('x');
});

test('dup leaves a blocking fd blocking', () => {
  const fd = own(openSync('/dev/null', 'r'));
  own(core.dup(fd));
  expect(core.fcntl(fd, core.F_GETFL) & core.O_NONBLOCK).toBe(0);
});

test('fcntl changes status flags and the size of a pipe', () => {
  const [fd] = own(core.pipe());
  core.fcntl(fd, core.F_SETFL, 0);
  core.fcntl(fd, core.F_SETPIPE_SZ, 131072);
  expect([core.fcntl(fd, core.F_GETFL), core.fcntl(fd, core.F_GETPIPE_SZ)]).toEqual([0, 131072]);
});

test('fcntl refuses commands that take an address or open an inheritable fd', () => {
  const [F_DUPFD, F_GETLK] = [0, 5];
  const fd = own(core.eventfd());
  expect(() => core.fcntl(fd, F_DUPFD)).toThrow(/command must be one of F_GETFD, .*got 0/);
  expect(() => core.fcntl(fd, F_GETLK, 8)).toThrow(RangeError);
});
