// `struct sockaddr` in the three forms that we know, and as bytes for the rest.
import { isIP } from 'node:net';
import {
  checkBytes,
  checkCString,
  checkInteger,
  checkObject,
  outOfRange,
  wrongType,
} from '../ffi/arguments';
import type { ErrorContext } from '../ffi/errors';
import { native, type Pointer } from '../ffi/libc';
import { decodeName, encodeName } from './names';
import { zoneIndex, zoneName } from './zones';

/** Unix sockets. */
export const AF_UNIX = 1;
/** IPv4. */
export const AF_INET = 2;
/** IPv6. */
export const AF_INET6 = 10;

export const SIZEOF_SOCKADDR_STORAGE = 128;
const SIZEOF_SA_FAMILY_T = 2;
const SIZEOF_SOCKADDR_IN = 16;
const SIZEOF_SOCKADDR_IN6 = 28;
const SIZEOF_SUN_PATH = 108;
const SIN_PORT = 2;
const SIN_ADDR = 4;
const SIN6_ADDR = 8;
const SIN6_SCOPE_ID = 24;
const SUN_PATH = 2;
const INET6_ADDRSTRLEN = 46;

const inetPton = native<(family: number, text: string, into: Pointer) => number>(
  'int inet_pton(int, const char *, void *)',
);
const inetNtop = native<(family: number, address: Pointer, into: Pointer, size: number) => string>(
  'const char *inet_ntop(int, void *, void *, uint)',
);

/** An IP address and a port. An IPv6 host may end in a zone, as in `fe80::1%eth0`. */
export interface InetAddress {
  readonly host: string;
  readonly port: number;
  readonly path?: undefined;
  readonly raw?: undefined;
}

/**
 * A Unix socket's path. A leading NUL makes it an abstract name; empty means unnamed. A byte that
 * is not UTF-8 is written as U+DC00 plus its value.
 */
export interface UnixAddress {
  readonly path: string;
  readonly host?: undefined;
  readonly port?: undefined;
  /** An address of any other family has an empty path, and its `struct sockaddr` here. */
  readonly raw?: Buffer | undefined;
}

/** The bytes of a `struct sockaddr` of any family. */
export interface RawAddress {
  readonly raw: Uint8Array;
  readonly host?: undefined;
  readonly port?: undefined;
  readonly path?: undefined;
}

/** Where a socket is bound or connected. */
export type SocketAddress = InetAddress | UnixAddress;

/** `AF_UNIX`, `AF_INET`, `AF_INET6`, or a raw address's own. Throws if the address is not valid. */
export function addressFamily(address: SocketAddress | RawAddress): number {
  return encodeAddress(address).readUInt16LE(0);
}

/** 4, 6, or 0 for what is no IP address. Node's `isIP` refuses zones such as `br_lan`. */
export function ipVersion(host: string): number {
  const zoneAt = host.indexOf('%');
  if (zoneAt < 0) return isIP(host);
  return isIP(host.slice(0, zoneAt)) === 6 ? 6 : 0;
}

export function encodeAddress(address: SocketAddress | RawAddress): Buffer {
  checkObject('address', address);
  if (isRaw(address)) return encodeRaw(address.raw);
  return address.path === undefined ? encodeInet(address) : encodeUnix(address.path);
}

export function isRaw(address: Partial<Record<keyof RawAddress, unknown>>): address is RawAddress {
  return address.raw !== undefined && address.port === undefined && !address.path;
}

/** @param length As the kernel reported it. 0 stands for an unnamed Unix socket. */
export function decodeAddress(struct: Buffer, length: number): SocketAddress {
  const family = length === 0 ? AF_UNIX : struct.readUInt16LE(0);
  if (family === AF_UNIX) {
    const name = decodeName(
      struct.subarray(SUN_PATH, Math.min(length, SUN_PATH + SIZEOF_SUN_PATH)),
    );
    return { path: name.startsWith('\0') ? name : name.split('\0', 1)[0]! };
  }
  const port = struct.readUInt16BE(SIN_PORT);
  if (family === AF_INET) return { host: decodeIpv4(struct, SIN_ADDR), port };
  if (family !== AF_INET6) return { path: '', raw: Buffer.from(struct.subarray(0, length)) };
  return { host: decodeIpv6(struct, SIN6_ADDR, struct.readUInt32LE(SIN6_SCOPE_ID)), port };
}

export function decodeIpv6(struct: Buffer, offset: number, zone: number): string {
  const text = Buffer.allocUnsafe(INET6_ADDRSTRLEN);
  const host = inetNtop(AF_INET6, struct.subarray(offset), text, text.length);
  return zone === 0 ? host : `${host}%${zoneName(zone)}`;
}

/** An IP address's 4 or 16 bytes, and the index of its zone or 0. */
export function encodeHost(host: string): { ip: Buffer; zone: number } {
  const struct = encodeInet({ host, port: 0 });
  if (struct.length === SIZEOF_SOCKADDR_IN)
    return { ip: struct.subarray(SIN_ADDR, SIN_ADDR + 4), zone: 0 };
  const zone = struct.readUInt32LE(SIN6_SCOPE_ID);
  return { ip: struct.subarray(SIN6_ADDR, SIN6_SCOPE_ID), zone };
}

/** The fields that Node gives an error about this address. */
export function aboutAddress(address: SocketAddress | RawAddress): ErrorContext {
  if (isRaw(address)) return {};
  return address.path === undefined
    ? { address: address.host, port: address.port }
    : { address: address.path, path: address.path };
}

const lastQuad = { ip: 0, text: '0.0.0.0' };

/** Clients often come from one host, a proxy say, and can then share one string. */
export function decodeIpv4(struct: Buffer, offset: number): string {
  const ip = struct.readInt32BE(offset);
  if (ip !== lastQuad.ip) {
    lastQuad.ip = ip;
    lastQuad.text = [24, 16, 8, 0].map((shift) => (ip >>> shift) & 0xff).join('.');
  }
  return lastQuad.text;
}

function encodeInet({ host, port }: InetAddress): Buffer {
  if (typeof host !== 'string') throw wrongType('host', 'a string', host);
  const version = ipVersion(host);
  if (version === 0) throw outOfRange('host', 'an IPv4 or IPv6 address', host);
  checkInteger('port', port, 0, 65535);

  const [family, size, offset] =
    version === 4
      ? [AF_INET, SIZEOF_SOCKADDR_IN, SIN_ADDR]
      : [AF_INET6, SIZEOF_SOCKADDR_IN6, SIN6_ADDR];
  const [ip = '', zone] = host.split(/%(.*)/s);
  const struct = Buffer.allocUnsafe(size).fill(0);
  struct.writeUInt16LE(family, 0);
  struct.writeUInt16BE(port, SIN_PORT);
  if (inetPton(family, ip, struct.subarray(offset)) !== 1) {
    throw outOfRange('host', 'an IPv4 or IPv6 address', host);
  }
  if (zone !== undefined) struct.writeUInt32LE(zoneIndex(zone), SIN6_SCOPE_ID);
  return struct;
}

function encodeRaw(raw: Uint8Array): Buffer {
  checkBytes('raw', raw);
  checkInteger('raw.length', raw.length, SIZEOF_SA_FAMILY_T, SIZEOF_SOCKADDR_STORAGE);
  return Buffer.from(raw);
}

function encodeUnix(path: string): Buffer {
  if (typeof path !== 'string') throw wrongType('path', 'a string', path);
  if (path === '') throw outOfRange('path', 'a file name, or NUL and an abstract name', path);
  if (!path.startsWith('\0')) checkCString('path', path);
  const name = encodeName(path);
  if (name.length > SIZEOF_SUN_PATH) {
    const rule = `at most ${SIZEOF_SUN_PATH} bytes long (this one has ${name.length})`;
    throw outOfRange('path', rule, path);
  }
  // Linux ends a file name with NUL by itself. An abstract name is as long as the address says.
  const struct = Buffer.alloc(SUN_PATH + name.length);
  struct.writeUInt16LE(AF_UNIX, 0);
  name.copy(struct, SUN_PATH);
  return struct;
}
