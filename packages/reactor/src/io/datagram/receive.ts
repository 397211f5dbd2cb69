import { recvmsg, type SocketAddress } from '@pselect/core';
import type { Datagram } from './events';
import type { Limits } from './options';

const LONGEST_PATH = 107;

/** Shared by all sockets, and as large as the largest `maxMessageSize` so far. */
let scratch = Buffer.alloc(0);

/** The next message, if there is one. */
export function receive(fd: number, { maxMessageSize, maxFds }: Limits): Datagram | undefined {
  if (scratch.length < maxMessageSize) scratch = Buffer.allocUnsafeSlow(maxMessageSize);
  const room = scratch.length === maxMessageSize ? scratch : scratch.subarray(0, maxMessageSize);
  const message = recvmsg(fd, room, { maxFds });
  if (typeof message === 'number') return undefined;
  const { length, from, truncated, fds, fdsTruncated } = message;
  const data = Buffer.allocUnsafe(length);
  scratch.copy(data, 0, 0, length);
  return { data, from: from && canReplyTo(from) ? from : undefined, truncated, fds, fdsTruncated };
}

/** A peer may have a name that is not UTF-8, or too long for us. Replying to it must not throw. */
function canReplyTo({ path }: SocketAddress): boolean {
  if (path === undefined) return true;
  if (path === '' || path.includes('\uFFFD')) return false;
  return path.startsWith('\0') || Buffer.byteLength(path) <= LONGEST_PATH;
}
