import { randomUUID } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { bound, connection, own, temporaryPath } from '../fixtures/fds';
import { addressFamily, AF_INET, AF_INET6, getpeername, getsockname, socketpair } from '../index';
import { decodeAddress, encodeAddress } from './address';

test.each([
  ['0.0.0.0', AF_INET, '0.0.0.0'],
  ['192.0.2.255', AF_INET, '192.0.2.255'],
  ['::', AF_INET6, '::'],
  ['2001:DB8:0:0:0:0:0:1', AF_INET6, '2001:db8::1'],
  ['::ffff:127.0.0.1', AF_INET6, '::ffff:127.0.0.1'],
  ['fe80::1%lo', AF_INET6, 'fe80::1%lo'],
  ['fe80::1%1', AF_INET6, 'fe80::1%lo'],
  ['fe80::1%2147483647', AF_INET6, 'fe80::1%2147483647'],
  ['fe80::1%999999', AF_INET6, 'fe80::1%999999'],
])('%s has family %i and reads back as %s', (host, family, canonical) => {
  const struct = encodeAddress({ host, port: 0xfe01 });
  expect(addressFamily({ host, port: 0 })).toBe(family);
  expect(decodeAddress(struct, struct.length)).toEqual({ host: canonical, port: 0xfe01 });
});

test('an unnamed Unix socket has an empty path, whatever was asked before', () => {
  getsockname(bound({ path: temporaryPath('socket') }));
  const [fd] = own(socketpair());
  expect([getsockname(fd), getpeername(fd)]).toEqual([{ path: '' }, { path: '' }]);
});

test('the longest path and the longest abstract name work, and one more byte is refused', () => {
  const file = temporaryPath('s').padEnd(108, 's');
  for (const path of [file, `\0${randomUUID()}`.padEnd(108, 's')]) {
    expect(getsockname(bound({ path }))).toEqual({ path });
    expect(() => addressFamily({ path: `${path}s` })).toThrow(`at most ${path.length} bytes`);
  }
});

test('an abstract name padded with NULs, as some programs bind them, can be reached', () => {
  const path = `\0${randomUUID()}`.padEnd(108, '\0');
  expect(getpeername(connection({ path }).client)).toEqual({ path });
});

test.each([
  [{ host: 'localhost', port: 1 }, "host must be an IPv4 or IPv6 address, got 'localhost'"],
  [{ host: '127.1', port: 1 }, 'host must be an IPv4 or IPv6 address'],
  [{ host: '[::1]', port: 1 }, 'host must be an IPv4 or IPv6 address'],
  [{ host: '127.0.0.1\0', port: 1 }, 'host must be an IPv4 or IPv6 address'],
  [{ host: '127.0.0.1%lo', port: 1 }, 'host must be an IPv4 or IPv6 address'],
  [{ host: 'fe80::1%missing', port: 1 }, "zone must be a network interface, got 'missing'"],
  [{ port: 1 }, 'host must be a string, got undefined'],
  [{ host: '::1', port: 65536 }, 'port must be an integer from 0 to 65535, got 65536'],
  [{ host: '::1', port: '80' }, "port must be an integer from 0 to 65535, got '80'"],
  [{ path: '' }, 'path must be a file name'],
  [{ path: 'a\0b' }, 'path must be a string with no NUL inside'],
  [{ path: 'é'.repeat(55) }, 'at most 108 bytes long (this one has 110)'],
  [{ path: 7 }, 'path must be a string, got 7'],
  [null, 'address must be an object, got null'],
])('%j is refused', (address, message) => {
  expect(() => addressFamily(address)).toThrow(message);
});
