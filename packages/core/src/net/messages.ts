// Socket transfers. None of them blocks, whatever the fd's flags, and none raises SIGPIPE.
import { constants } from 'node:os';
import { type OptionNames, warnOfUnknown } from '../ffi/unknown-options';
import { close } from '../fd/close';
import { useFd } from '../fd/limit';
import { checkSpan, fillIovecs, from, IOV_MAX, iovecs } from '../fd/transfer';
import { checkBytes, checkInteger, checkObject, outOfRange, wrongNumber } from '../ffi/arguments';
import { checkRetryable } from '../ffi/errors';
import type { FixedBuffer } from '../ffi/fixed-buffer';
import { addressOf, errno, native, type Pointer } from '../ffi/libc';
import { flushOutbox } from '../ffi/outbox';
import {
  decodeAddress,
  type RawAddress,
  SIZEOF_SOCKADDR_STORAGE,
  type SocketAddress,
  writeAddress,
} from './address';
import {
  decodeCredentials,
  decodeIcmpError,
  decodeRights,
  encodeRights,
  SCM_MAX_FD,
} from './control';
import {
  type Arrival,
  decodeArrival,
  decodePacketInfo,
  encodeSource,
  type PacketInfo,
} from './packet-info';
import type { Credentials } from './state';

/** TCP's urgent byte. */
export const MSG_OOB = 0x1;
/** Leaves the data to be received again. */
export const MSG_PEEK = 0x2;
/** Returns a datagram's whole length, even if the buffer is shorter. */
export const MSG_TRUNC = 0x20;
/** Holds a partial packet back, since more is coming. */
export const MSG_MORE = 0x8000;
const MSG_CTRUNC = 0x8;
export const MSG_DONTWAIT = 0x40;
const MSG_ERRQUEUE = 0x2000;
const MSG_NOSIGNAL = 0x4000;
const MSG_CMSG_CLOEXEC = 0x4000_0000;

type Transfer = (fd: number, memory: Pointer, count: number, flags: number) => number;
type MessageCall = (fd: number, header: Pointer, flags: number) => number;
const rawRecv = native<Transfer>('int recv(int, void *, size_t, int)');
const rawSend = native<Transfer>('int send(int, void *, size_t, int)');
const rawRecvmsg = native<MessageCall>('int recvmsg(int, void *, int)');
const rawSendmsg = native<MessageCall>('int sendmsg(int, void *, int)');

/** Like `read`, for a socket. `flags` may hold `MSG_OOB`, `MSG_PEEK` and `MSG_TRUNC`. */
export function recv(
  fd: number,
  buffer: Uint8Array,
  offset = 0,
  length?: number,
  flags = 0,
): number {
  useFd(fd);
  const count = checkSpan(buffer, offset, length);
  return checkRetryable(rawRecv(fd, from(buffer, offset), count, receiveFlags(flags)), 'recv', fd);
}

/** Like `write`, for a socket. `flags` may hold `MSG_OOB` and `MSG_MORE`. */
export function send(
  fd: number,
  buffer: Uint8Array,
  offset = 0,
  length?: number,
  flags = 0,
): number {
  useFd(fd);
  const count = checkSpan(buffer, offset, length);
  return checkRetryable(rawSend(fd, from(buffer, offset), count, sendFlags(flags)), 'send', fd);
}

/** {@link recv} for the hot path, whose fd was checked when it was taken over. */
export function recvInto(fd: number, { address, bytes }: FixedBuffer): number {
  return checkRetryable(rawRecv(fd, address, bytes.length, MSG_DONTWAIT), 'recv', fd);
}

/** Like {@link sendBytes}, for the start of a buffer whose address is known. */
export function sendFrom(fd: number, { address, bytes }: FixedBuffer, length: number): number {
  checkInteger('length', length, 0, bytes.length);
  flushOutbox();
  return checkRetryable(rawSend(fd, address, length, MSG_DONTWAIT | MSG_NOSIGNAL), 'send', fd);
}

/** {@link send} for the hot path, which has checked the fd and the bytes. */
export function sendBytes(fd: number, bytes: Uint8Array, more = false): number {
  const flags = MSG_DONTWAIT | MSG_NOSIGNAL | (more ? MSG_MORE : 0);
  flushOutbox();
  return checkRetryable(rawSend(fd, bytes, bytes.length, flags), 'send', fd);
}

/** Options of {@link sendmsg}. */
export interface SendmsgOptions<Address = SocketAddress> {
  /** Where a datagram goes. */
  readonly to?: Address | undefined;
  /** Up to 253 fds to pass over a Unix socket. The sender's stay open. */
  readonly fds?: readonly number[] | undefined;
  /** As for {@link send}. */
  readonly flags?: number | undefined;
}

const SENDMSG_OPTIONS: OptionNames<SendmsgOptions> = { to: true, fds: true, flags: true };

/** Options of {@link recvmsg}. */
export interface RecvmsgOptions {
  /**
   * How many passed fds to take, up to 253. Any others are closed.
   * @default 0
   */
  readonly maxFds?: number;
  /** As for {@link recv}. */
  readonly flags?: number;
}

const RECVMSG_OPTIONS: OptionNames<RecvmsgOptions> = { maxFds: true, flags: true };

/** What {@link recvmsg} received. */
export interface ReceivedMessage {
  /** The count of bytes. On a stream, 0 is end of file. */
  readonly length: number;
  /** Whether the message was longer than the buffer. The rest is gone. */
  readonly truncated: boolean;
  /** The sender, if it has an address and the socket's type tells it. */
  readonly from: SocketAddress | undefined;
  /** Passed fds, close-on-exec. They are the caller's to close. */
  readonly fds: number[];
  /** Whether fds were dropped, for want of room or at the fd limit. */
  readonly fdsTruncated: boolean;
}

// `struct msghdr`, with the indexes of its 32-bit halves.
const header = new Uint32Array(14);
export const MSG_NAME = 0;
export const MSG_NAMELEN = 2;
export const MSG_IOV = 4;
export const MSG_IOVLEN = 6;
export const MSG_CONTROL = 8;
export const MSG_CONTROLLEN = 10;
const MSG_FLAGS = 12;

const name = Buffer.alloc(SIZEOF_SOCKADDR_STORAGE);
/** Room for `SCM_MAX_FD` fds, beside whatever else the socket's options add. */
const control = Buffer.alloc(2048);
const pointers = new BigUint64Array(header.buffer);
pointers[MSG_NAME / 2] = addressOf(name);
pointers[MSG_IOV / 2] = addressOf(iovecs);
pointers[MSG_CONTROL / 2] = addressOf(control);

const NO_OPTIONS = {};

/**
 * Sends up to 1,024 buffers as one message, perhaps with an address or fds.
 * @returns The count of bytes sent, `WOULD_BLOCK` or `INTERRUPTED`. Fds go with the first byte.
 */
export function sendmsg(
  fd: number,
  buffers: readonly Uint8Array[],
  options: SendmsgOptions<SocketAddress | RawAddress> = NO_OPTIONS,
): number {
  warnOfUnknown('sendmsg', options, SENDMSG_OPTIONS);
  return sendmsgFrom(undefined, fd, buffers, options);
}

/** {@link sendmsg} from one of this host's IP addresses, or from the one that the kernel picks. */
export function sendmsgFrom(
  source: string | undefined,
  fd: number,
  buffers: readonly Uint8Array[],
  options: SendmsgOptions<SocketAddress | RawAddress>,
): number {
  useFd(fd);
  checkObject('options', options);
  const { to, fds, flags = 0 } = options;
  header[MSG_NAMELEN] = to === undefined ? 0 : writeAddress(to, name);
  const used = fds === undefined ? 0 : encodeRights(fds, control);
  header[MSG_CONTROLLEN] = source === undefined ? used : encodeSource(source, control, used);
  header[MSG_IOVLEN] = fillIovecs(buffers);
  // Leaving some out would cut a datagram short.
  if (buffers.length > IOV_MAX)
    throw outOfRange('buffers.length', `at most ${IOV_MAX}`, buffers.length);
  return checkRetryable(rawSendmsg(fd, header, sendFlags(flags)), 'sendmsg', fd);
}

/**
 * Receives one message into `buffer`, with its sender and its fds.
 * @returns The message's details, `WOULD_BLOCK` or `INTERRUPTED`.
 */
export function recvmsg(
  fd: number,
  buffer: Uint8Array,
  options: RecvmsgOptions = NO_OPTIONS,
): ReceivedMessage | number {
  useFd(fd);
  checkBytes('buffer', buffer);
  checkObject('options', options);
  warnOfUnknown('recvmsg', options, RECVMSG_OPTIONS);
  const { maxFds = 0, flags = 0 } = options;
  checkInteger('options.maxFds', maxFds, 0, SCM_MAX_FD);
  header[MSG_NAMELEN] = name.length;
  header[MSG_CONTROLLEN] = control.length;
  header[MSG_IOVLEN] = fillIovecs([buffer]);
  let result = rawRecvmsg(fd, header, receiveFlags(flags) | MSG_CMSG_CLOEXEC);
  // AF_PACKET, which passes no fds, refuses the flag that is about them.
  if (result < 0 && errno() === constants.errno.EINVAL)
    result = rawRecvmsg(fd, header, receiveFlags(flags));
  const length = checkRetryable(result, 'recvmsg', fd);
  if (length < 0) return length;

  const fds = decodeRights(control, header[MSG_CONTROLLEN]);
  const surplus = fds.splice(maxFds);
  for (const unwanted of surplus) close(unwanted);
  return {
    length,
    truncated: (header[MSG_FLAGS]! & MSG_TRUNC) !== 0,
    from: header[MSG_NAMELEN] === 0 ? undefined : decodeAddress(name, header[MSG_NAMELEN]),
    fds,
    fdsTruncated: surplus.length > 0 || (header[MSG_FLAGS]! & MSG_CTRUNC) !== 0,
  };
}

/** Where the message that {@link recvmsg} has just returned came to, if its socket was told. */
export function lastPacketInfo(): PacketInfo | undefined {
  return decodePacketInfo(control, header[MSG_CONTROLLEN]!);
}

/** Like {@link lastPacketInfo}, for `IPV6_2292PKTINFO`. */
export function lastArrival(): Arrival | undefined {
  return decodeArrival(control, header[MSG_CONTROLLEN]!);
}

/** Who sent the message that {@link recvmsg} has just returned, if its socket was told. */
export function lastCredentials(): Credentials | undefined {
  return decodeCredentials(control, header[MSG_CONTROLLEN]!);
}

/** An entry of a socket's error queue. */
export interface QueuedError {
  /** If it came by ICMP: its number, and where the failed message was going. */
  readonly icmp?: { readonly errno: number; readonly to: SocketAddress };
}

/** Takes one entry, if there is any, off the queue that options such as IP_RECVERR fill. */
export function takeQueuedError(fd: number): QueuedError | undefined {
  header[MSG_NAMELEN] = name.length;
  header[MSG_CONTROLLEN] = control.length;
  header[MSG_IOVLEN] = 0;
  if (rawRecvmsg(fd, header, MSG_ERRQUEUE | MSG_DONTWAIT) < 0) return undefined;
  const number = decodeIcmpError(control, header[MSG_CONTROLLEN]);
  return number ? { icmp: { errno: number, to: decodeAddress(name, header[MSG_NAMELEN]) } } : {};
}

function receiveFlags(flags: number): number {
  if (Number.isInteger(flags) && flags === (flags & (MSG_OOB | MSG_PEEK | MSG_TRUNC))) {
    return flags | MSG_DONTWAIT;
  }
  throw wrongNumber('flags', 'made of MSG_OOB, MSG_PEEK and MSG_TRUNC', flags);
}

function sendFlags(flags: number): number {
  if (Number.isInteger(flags) && flags === (flags & (MSG_OOB | MSG_MORE))) {
    return flags | MSG_DONTWAIT | MSG_NOSIGNAL;
  }
  throw wrongNumber('flags', 'made of MSG_OOB and MSG_MORE', flags);
}
