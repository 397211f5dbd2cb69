import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { constants, networkInterfaces } from 'node:os';
import { describe, expect, test } from '@jest/globals';
import { bound, closeNow, connection, dial, own, receive, send } from '../fixtures/fds';
import { temporaryPath, thrownBy, waitUntil } from '../fixtures/fds';
import * as core from '../index';

const hasIPv6 = networkInterfaces().lo.some(({ address }) => address === '::1');
const families = [
  ['IPv4', () => ({ host: '127.0.0.1', port: 0 })],
  ['a Unix path', () => ({ path: temporaryPath('søcket') })],
  ['an abstract name', () => ({ path: `\0pselect-${randomUUID()}` })],
  ...(hasIPv6 ? [['IPv6', () => ({ host: '::1', port: 0 })]] : []),
];

describe.each(families)('over %s', (_, newAddress) => {
  test('each end knows both addresses', () => {
    const address = newAddress();
    const { listener, client, server } = connection(address);
    const name = core.getsockname(listener);
    expect(name).toEqual(address.path ? address : { ...address, port: expect.any(Number) });
    expect(name.port).not.toBe(0);
    expect([core.getpeername(client), core.getsockname(server)]).toEqual([name, name]);
    expect(core.getpeername(server)).toEqual(core.getsockname(client));
  });

  test('a half-closed client still gets its reply', () => {
    const { client, server } = connection(newAddress());
    send(client, 'question');
    core.shutdown(client);
    expect([receive(server), receive(server)]).toEqual(['question', '']);
    send(server, 'answer');
    expect(receive(client)).toBe('answer');
    expect(() => send(client, 'more')).toThrow('write EPIPE');
  });

  test('datagrams arrive one by one', () => {
    const receiver = bound(newAddress(), core.SOCK_DGRAM);
    const sender = dial(receiver, core.SOCK_DGRAM);
    send(sender, 'one');
    core.writev(sender, [Buffer.from('t'), Buffer.from('wo')]);
    expect([receive(receiver), receive(receiver)]).toEqual(['one', 'two']);
  });

  test('an address in use is named in the error', () => {
    const address = core.getsockname(bound(newAddress()));
    const { host, port, path } = address;
    expect({ ...thrownBy(() => bound(address)) }).toEqual({
      code: 'EADDRINUSE',
      errno: -constants.errno.EADDRINUSE,
      syscall: 'bind',
      address: host ?? path,
      port,
      path,
    });
  });
});

test('a port in use gets advice', () => {
  const address = core.getsockname(bound());
  expect(() => bound(address)).toThrow(
    `bind EADDRINUSE 127.0.0.1:${address.port}: another socket has this address; pass port 0`,
  );
});

test("the port and host agree with node:net's", async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const fd = own(core.socket(core.AF_INET));
  core.connect(fd, { host: '127.0.0.1', port: server.address().port });
  const [peer] = await once(server.unref(), 'connection');
  const seen = { host: peer.remoteAddress, port: peer.remotePort };
  peer.destroy();
  server.close();
  expect(core.getsockname(fd)).toEqual(seen);
});

test('a refused TCP connection would block, and then shows in SO_ERROR once', () => {
  const fd = own(core.socket(core.AF_INET));
  expect(core.connect(fd, core.getsockname(bound()))).toBe(core.WOULD_BLOCK);
  waitUntil('write', fd);
  const takeError = () => core.getsockopt(fd, core.SOL_SOCKET, core.SO_ERROR);
  expect([takeError(), takeError()]).toEqual([constants.errno.ECONNREFUSED, 0]);
});

test('a Unix connection would block while the backlog is full, and succeeds on a retry', () => {
  const address = { path: temporaryPath('socket') };
  const listener = bound(address);
  core.listen(listener, 0);
  dial(listener);
  const fd = own(core.socket(core.AF_UNIX));
  expect(core.connect(fd, address)).toBe(core.WOULD_BLOCK);
  own(core.accept(listener));
  expect(core.connect(fd, address)).toBe(0);
});

test('connecting to a missing path names it', () => {
  const path = temporaryPath('missing');
  const error = thrownBy(() => core.connect(own(core.socket(core.AF_UNIX)), { path }));
  expect(error).toMatchObject({ code: 'ENOENT', syscall: 'connect', path });
  expect(error.message).toBe(`connect ENOENT ${path}: no such file or directory`);
});

test('SHUT_RD ends input alone, and SHUT_RDWR both directions', () => {
  const [near, far] = own(core.socketpair());
  core.shutdown(near, core.SHUT_RD);
  send(near, 'x');
  expect([receive(near), receive(far)]).toEqual(['', 'x']);
  core.shutdown(near, core.SHUT_RDWR);
  expect(receive(far)).toBe('');
});

test('a call that does not suit the fd throws what the kernel says', () => {
  const fd = bound();
  expect(() => core.accept(fd)).toThrow('accept EINVAL');
  expect(() => core.getpeername(fd)).toThrow('getpeername ENOTCONN');
  expect(() => core.shutdown(fd)).toThrow('shutdown ENOTCONN');
  expect(() => core.listen(own(core.eventfd()))).toThrow('listen ENOTSOCK');
  expect(() => core.socket(9999)).toThrow('socket EAFNOSUPPORT');
});

describe('options', () => {
  test.each([
    ['SOL_SOCKET', 'SO_REUSEADDR', true, 1],
    ['SOL_SOCKET', 'SO_REUSEPORT', true, 1],
    ['SOL_SOCKET', 'SO_KEEPALIVE', true, 1],
    ['SOL_SOCKET', 'SO_BROADCAST', true, 1],
    // Linux doubles buffer sizes, to allow for its own records.
    ['SOL_SOCKET', 'SO_SNDBUF', 10_000, 20_000],
    ['SOL_SOCKET', 'SO_RCVBUF', 10_000, 20_000],
    ['IPPROTO_TCP', 'TCP_NODELAY', true, 1],
    ['IPPROTO_TCP', 'TCP_KEEPIDLE', 17, 17],
    ['IPPROTO_TCP', 'TCP_KEEPINTVL', 18, 18],
    ['IPPROTO_TCP', 'TCP_KEEPCNT', 19, 19],
  ])('%s %s set to %p reads back as %p', (level, name, value, expected) => {
    const fd = own(core.socket(core.AF_INET));
    core.setsockopt(fd, core[level], core[name], value);
    expect(core.getsockopt(fd, core[level], core[name])).toBe(expected);
  });

  test('a struct is passed as bytes: a zero SO_LINGER resets the peer', () => {
    const { client, server } = connection();
    const linger = new Uint8Array(Int32Array.of(1, 0).buffer);
    core.setsockopt(client, core.SOL_SOCKET, core.SO_LINGER, linger);
    const into = new Uint8Array(10).fill(9);
    expect(core.getsockopt(client, core.SOL_SOCKET, core.SO_LINGER, into)).toBe(8);
    expect([...into]).toEqual([...linger, 9, 9]);
    closeNow(client);
    expect(() => receive(server)).toThrow('read ECONNRESET');
  });

  test('an unknown or read-only option throws', () => {
    const fd = bound();
    expect(() => core.getsockopt(fd, core.SOL_SOCKET, 9999)).toThrow('getsockopt ENOPROTOOPT');
    expect(() => core.setsockopt(fd, core.SOL_SOCKET, core.SO_TYPE, 1)).toThrow('ENOPROTOOPT');
  });
});
