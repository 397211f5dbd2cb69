// What select(2) counts as readable, writable and exceptional.
import { constants, openSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { native } from '../ffi/libc';
import { bound, closeNow, connection, dial, fill, own } from '../fixtures/fds';
import { readiness, receive, send, temporaryPath, waitUntil } from '../fixtures/fds';
import { accept, dup, listen, pipe, read, shutdown, SOCK_DGRAM, WOULD_BLOCK } from '../index';

test('a pipe is readable for as long as it holds data', () => {
  const [reader, writer] = own(pipe());
  expect([readiness(reader), readiness(writer)]).toEqual([[], ['write']]);
  send(writer, 'x');
  expect([readiness(reader), readiness(reader)]).toEqual([['read'], ['read']]);
  receive(reader);
  expect(readiness(reader)).toEqual([]);
});

test('end of file counts as readable', () => {
  const { client, server } = connection();
  shutdown(client);
  expect(receive(server)).toBe('');
  expect(readiness(server)).toEqual(['read', 'write']);
  expect(readiness(own(openSync(temporaryPath('empty'), 'w+')))).toEqual(['read', 'write']);
});

test('a hang-up counts as readable alone', () => {
  const [reader, writer] = own(pipe());
  closeNow(writer);
  expect(readiness(reader)).toEqual(['read']);
});

test('an error counts as readable and writable, but not as exceptional', () => {
  const [reader, writer] = own(pipe());
  fill(writer);
  expect(readiness(writer)).toEqual([]);
  closeNow(reader);
  expect(readiness(writer)).toEqual(['read', 'write']);
});

test('TCP urgent data counts as exceptional until it is read', () => {
  const MSG_OOB = 1;
  const { client, server } = connection();
  expect(readiness(server)).toEqual(['write']);
  native('long send(int, void *, size_t, int)')(client, Buffer.from('!'), 1, MSG_OOB);
  waitUntil('except', server);
  expect(readiness(server)).toEqual(['write', 'except']);

  const urgent = Buffer.alloc(1);
  native('long recv(int, void *, size_t, int)')(server, urgent, 1, MSG_OOB);
  expect([urgent.toString(), readiness(server)]).toEqual(['!', ['write']]);
});

test('a change of state on a pty in packet mode counts as exceptional', () => {
  const [TIOCPKT, TIOCPKT_STOP, TCOOFF] = [0x5420, 4, 0];
  const flags = constants.O_RDWR | constants.O_NOCTTY;
  const master = own(openSync('/dev/ptmx', flags));
  native('int unlockpt(int)')(master);
  const slave = own(openSync(native('const char *ptsname(int)')(master), flags));
  native('int ioctl(int, ulong, void *)')(master, TIOCPKT, Int32Array.of(1));
  expect(readiness(master)).toEqual(['write']);

  native('int tcflow(int, int)')(slave, TCOOFF);
  expect(readiness(master)).toEqual(['read', 'write', 'except']);
  expect(receive(master)).toBe(String.fromCharCode(TIOCPKT_STOP));
  expect(readiness(master)).toEqual(['write']);
});

test('a socket that was reported readable, and is no longer, does not block', () => {
  const receiver = bound(undefined, SOCK_DGRAM);
  send(dial(receiver, SOCK_DGRAM), 'x');
  waitUntil('read', receiver);
  receive(own(dup(receiver)));
  expect(read(receiver, Buffer.alloc(1))).toBe(WOULD_BLOCK);

  const listener = bound();
  listen(listener);
  dial(listener);
  waitUntil('read', listener);
  own(accept(own(dup(listener))));
  expect(accept(listener)).toBe(WOULD_BLOCK);
});
