// Questions that the kernel can answer about a socket.
import { useFd } from '../fd/limit';
import { check } from '../ffi/errors';
import { addressOf, native, type Pointer } from '../ffi/libc';
import { getsockopt, SOL_SOCKET } from './options';

export const SO_ACCEPTCONN = 30;
export const SO_DOMAIN = 39;
const SO_PEERCRED = 17;
const SIOCINQ = 0x541b;
const SIOCOUTQ = 0x5411;
const POLLIN = 0x1;
const POLLRDHUP = 0x2000;

const ioctl = native<(fd: number, request: number, value: Pointer) => number>(
  'int ioctl(int, ulong, void *)',
);
const poll = native<(fds: Pointer, count: number, timeout: number) => number>(
  'int poll(void *, ulong, int)',
);

/** Who a process was when it connected, listened or sent. */
export interface Credentials {
  readonly pid: number;
  readonly uid: number;
  readonly gid: number;
}

/** The process at the other end of a Unix socket, as the kernel vouches for it (`SO_PEERCRED`). */
export function getPeerCredentials(fd: number): Credentials {
  const ucred = Buffer.alloc(12);
  getsockopt(fd, SOL_SOCKET, SO_PEERCRED, ucred);
  const credentials = decodeUcred(ucred);
  // For any other socket Linux answers with nobody, rather than with an error.
  if (credentials.uid === 0xffff_ffff)
    throw new TypeError(`fd ${fd} must be a connected Unix socket to have credentials`);
  return credentials;
}

export function decodeUcred(ucred: Buffer): Credentials {
  return { pid: ucred.readInt32LE(0), uid: ucred.readUInt32LE(4), gid: ucred.readUInt32LE(8) };
}

/** Bytes that TCP has taken from us and the peer has not acknowledged. A FIN counts as one. */
export function unacknowledgedBytes(fd: number): number {
  return queueLength(fd, SIOCOUTQ);
}

/** Whether nothing is left to read and nothing more can come. It tells EOF from an empty packet. */
export function isAtEnd(fd: number): boolean {
  useFd(fd);
  return pollNow(fd, POLLRDHUP) > 0 && queueLength(fd, SIOCINQ) === 0;
}

/** False if a read or an `accept` would surely find nothing. */
export function mayBeReadable(fd: number): boolean {
  return pollNow(fd, POLLIN) !== 0;
}

/** Whether an fd has an error, or is shut both ways. */
export function hasHungUp(fd: number): boolean {
  return hangUpEvents(fd) !== 0;
}

/** Which of `POLLERR` and `POLLHUP` hold. poll reports only those when it is asked for nothing. */
export function hangUpEvents(fd: number): number {
  useFd(fd);
  return pollNow(fd, 0) > 0 ? pollfd[1]! >>> 16 : 0;
}

/** Bytes that wait to be read. Either end of a pipe can tell. */
export function unreadBytes(fd: number): number {
  return queueLength(fd, SIOCINQ);
}

const pollfd = new Int32Array(2);
const pollfdAddress = addressOf(pollfd);

/** Returns what poll(2) does for one fd, and leaves `revents` in {@link pollfd}. */
function pollNow(fd: number, events: number): number {
  pollfd[0] = fd;
  pollfd[1] = events;
  return poll(pollfdAddress, 1, 0);
}

const count = new Int32Array(1);

function queueLength(fd: number, request: number): number {
  useFd(fd);
  check(ioctl(fd, request, count), 'ioctl', fd);
  return count[0]!;
}
