import { O_CLOEXEC } from '../fd/fcntl';
import { checkFd } from '../fd/limit';
import { opening } from '../fd/worker-hooks';
import { INT_MAX } from '../ffi/arguments';
import { check } from '../ffi/errors';
import { native, NULL, type Pointer } from '../ffi/libc';
import { CLOCK_MONOTONIC } from './clock';

const TFD_TIMER_ABSTIME = 1;

const create = opening(
  native<(clock: number, flags: number) => number>('int timerfd_create(int, int)'),
);
const setTime = native<(fd: number, flags: number, value: Pointer, old: Pointer) => number>(
  'int timerfd_settime(int, int, void *, void *)',
);

// `struct itimerspec` in 32-bit words: an interval, which stays zero, and then the expiry.
const itimerspec = new Int32Array(8);
const IT_VALUE_SECONDS = 4;
const IT_VALUE_NANOSECONDS = 6;

/** Opens a close-on-exec timer on the clock that `now` reads. */
export function timerfdCreate(): number {
  return check(create(CLOCK_MONOTONIC, O_CLOEXEC), 'timerfd_create');
}

/** Makes a timer unreadable until `now()` reaches `time`, which may be `Infinity`. */
export function timerfdSet(fd: number, time: number): void {
  checkFd(fd);
  // Zero disarms it. No machine stays up for the 68 years that 32 bits hold.
  const expiry = time / 1e3 > INT_MAX ? 0 : time;
  itimerspec[IT_VALUE_SECONDS] = expiry / 1e3;
  itimerspec[IT_VALUE_NANOSECONDS] = (expiry % 1e3) * 1e6;
  check(setTime(fd, TFD_TIMER_ABSTIME, itimerspec, NULL), 'timerfd_settime', fd);
}
