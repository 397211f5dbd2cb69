// What becomes of a child's pipes once it has ended, so that none stays open for want of a reader.
import { F_GETPIPE_SZ, fcntl, INTERRUPTED, read } from '@pselect/core';
import type { Connection } from '../../io/stream/connection';

export function settlePipe(connection: Connection): void {
  const { channel } = connection;
  // A socket sees the child's end by itself, and reading it here could drop passed fds.
  if (connection.closed || channel.transport.kind !== 'file') return;
  // Unlike the user's own close(), this does not make a late write throw.
  if (channel.transport.writable) channel.close();
  else if (isUntouched(connection)) moveToMemory(connection);
}

function isUntouched(connection: Connection): boolean {
  const listeners = connection.listenerCount('data') + connection.listenerCount('end');
  const used = connection.paused || connection.bytesRead > 0 || connection.channel.reader.holdsData;
  return listeners === 0 && !used;
}

function moveToMemory(connection: Connection): void {
  const { fd, channel } = connection;
  // One byte over, so that there is room to meet end of file after a full pipe.
  const buffer = Buffer.allocUnsafe(fcntl(fd, F_GETPIPE_SZ) + 1);
  let length = 0;
  let count: number;
  do {
    count = read(fd, buffer, length);
    length += Math.max(0, count);
  } while (count === INTERRUPTED || (count > 0 && length < buffer.length));
  channel.reader.bytesRead += length;
  connection.unshift(buffer.subarray(0, length));
  // With no end of file, a grandchild still has the pipe.
  if (count !== 0) return;
  channel.reader.ended = true;
  channel.destroy();
}
