import { checkInteger } from '../ffi/arguments';
import { check } from '../ffi/errors';
import { native, type Pointer } from '../ffi/libc';
import { O_CLOEXEC, O_NONBLOCK } from './fcntl';
import { opening } from './worker-hooks';

const ends = new Int32Array(2);
const pipe2 = opening(
  native<(fds: Pointer, flags: number) => number>('int pipe2(void *, int)'),
  ends,
);
const rawEventfd = opening(
  native<(count: number, flags: number) => number>('int eventfd(uint, int)'),
);

/** The flags of every fd that we open. `SOCK_*` and `EFD_*` have the same values. */
export const NEW_FD_FLAGS = O_NONBLOCK | O_CLOEXEC;

/** Opens a pipe. Both ends are non-blocking and close-on-exec. */
export function pipe(): [readEnd: number, writeEnd: number] {
  check(pipe2(ends, NEW_FD_FLAGS), 'pipe');
  return [ends[0]!, ends[1]!];
}

/** Opens a non-blocking, close-on-exec eventfd(2): a counter read and written as 8 bytes. */
export function eventfd(initial = 0): number {
  checkInteger('initial', initial, 0, 0xffff_ffff);
  return check(rawEventfd(initial, NEW_FD_FLAGS), 'eventfd');
}
