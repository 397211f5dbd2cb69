import { checkInteger } from '../ffi/arguments';
import { native, type Pointer } from '../ffi/libc';
import { encodeSigmask, type SigSet } from '../signals/sig-set';
import { checkWait } from './select';
import { encodeTimespec, type Timespec } from './time';

/** poll's other bits have the values of epoll's. */
export const POLLNVAL = 0x20;

const rawPpoll = native<
  (fds: Pointer, count: number, timeout: Pointer, sigmask: Pointer) => number
>('int ppoll(void *, ulong, void *, void *)');

/**
 * ppoll(2).
 * @param pollfds Two words for each `struct pollfd`: the fd, then `events` with `revents` above it.
 * @returns How many entries have `revents`, or `INTERRUPTED`.
 */
export function ppoll(
  pollfds: Int32Array,
  count: number,
  timeout: Timespec | null,
  sigmask: SigSet | null,
): number {
  checkInteger('count', count, 0, pollfds.length >> 1);
  return checkWait(
    rawPpoll(pollfds, count, encodeTimespec(timeout), encodeSigmask(sigmask)),
    'ppoll',
  );
}
