import { checkInteger } from '../ffi/arguments';
import { native } from '../ffi/libc';

const PR_SET_TIMERSLACK = 29;
const PR_GET_TIMERSLACK = 30;

const prctl = native<(option: number, value: number) => number>('int prctl(int, ulong)');

/**
 * Sets how many nanoseconds late the kernel may end this thread's waits, so as to group wake-ups.
 * It is only a hint, so a refusal is no error.
 * @returns The value that it had. 0 stands for the thread's default.
 */
export function setTimerSlack(nanoseconds: number): number {
  checkInteger('nanoseconds', nanoseconds, 0);
  const earlier = Math.max(0, prctl(PR_GET_TIMERSLACK, 0));
  prctl(PR_SET_TIMERSLACK, nanoseconds);
  return earlier;
}
