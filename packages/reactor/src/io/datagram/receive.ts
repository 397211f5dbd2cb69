import { recvmsg } from '@pselect/core';
import type { Datagram } from './events';
import type { Limits } from './options';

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
  return { data, from: from?.path === '' ? undefined : from, truncated, fds, fdsTruncated };
}
