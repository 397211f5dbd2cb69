import { checkInteger } from '../ffi/arguments';
import { check } from '../ffi/errors';
import { native } from '../ffi/libc';

const PR_SET_TIMERSLACK = 29;
const PR_GET_TIMERSLACK = 30;

const prctl = native<(option: number, value: number) => number>('int prctl(int, ulong)');

/**
 * Sets how many nanoseconds late the kernel may end this thread's waits, so as to group wake-ups.
 * @returns The value that it had. 0 stands for the thread's default.
 */
export function setTimerSlack(nanoseconds: number): number {
  checkInteger('nanoseconds', nanoseconds, 0);
  const earlier = check(prctl(PR_GET_TIMERSLACK, 0), 'prctl');
  check(prctl(PR_SET_TIMERSLACK, nanoseconds), 'prctl');
  return earlier;
}
