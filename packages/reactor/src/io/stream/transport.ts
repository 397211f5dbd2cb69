// The system calls that suit each kind of fd.
import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import {
  AF_UNIX,
  F_GETFL,
  fcntl,
  getsockopt,
  read,
  sendmsg,
  SO_TYPE,
  SOCK_SEQPACKET,
  SOCK_STREAM,
  SOL_SOCKET,
  write,
  writev,
} from '@pselect/core';
import {
  outOfRange,
  type FixedBuffer,
  recvInto,
  sendBytes,
  SO_DOMAIN,
} from '@pselect/core/internal';
import { isBlocking, withoutBlocking } from '../fds';

/** Each call returns a count, `WOULD_BLOCK` or `INTERRUPTED`. */
export interface Transport {
  readonly kind: 'tcp' | 'unix' | 'seqpacket' | 'file';
  readonly readable: boolean;
  readonly writable: boolean;
  readonly terminal: boolean;
  read(fd: number, buffer: FixedBuffer): number;
  write(fd: number, buffer: Uint8Array): number;
  writev(fd: number, buffers: readonly Uint8Array[]): number;
}

const O_ACCMODE = 3;
const O_RDONLY = 0;
const O_WRONLY = 1;

const [TCP, UNIX, SEQPACKET] = (['tcp', 'unix', 'seqpacket'] as const).map((kind): Transport => ({
  kind,
  readable: true,
  writable: true,
  terminal: false,
  read: recvInto,
  write: sendBytes,
  writev: sendmsg,
})) as [Transport, Transport, Transport];

export function socketTransport(family: number, type: number): Transport {
  if (type === SOCK_SEQPACKET) return SEQPACKET;
  if (type === SOCK_STREAM) return family === AF_UNIX ? UNIX : TCP;
  throw outOfRange("the socket's type", 'SOCK_STREAM or SOCK_SEQPACKET', type);
}

export function isUnix({ kind }: Transport): boolean {
  return kind === 'unix' || kind === 'seqpacket';
}

/** Finds out what an fd is. */
export function transportOf(fd: number): Transport {
  const access = fcntl(fd, F_GETFL) & O_ACCMODE;
  if (fstatSync(fd).isSocket()) {
    return socketTransport(
      getsockopt(fd, SOL_SOCKET, SO_DOMAIN),
      getsockopt(fd, SOL_SOCKET, SO_TYPE),
    );
  }
  const guard = isBlocking(fd)
    ? <Data>(call: (fd: number, data: Data) => number) =>
        (fd: number, data: Data) =>
          withoutBlocking(fd, () => call(fd, data))
    : <Call>(call: Call) => call;
  return {
    kind: 'file',
    readable: access !== O_WRONLY,
    writable: access !== O_RDONLY,
    terminal: isatty(fd),
    read: guard((fd: number, { bytes }: FixedBuffer) => read(fd, bytes)),
    write: guard(write),
    writev: guard(writev),
  };
}
