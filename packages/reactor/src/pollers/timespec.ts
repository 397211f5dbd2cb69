import type { Timespec } from '@pselect/core';

/** A longer wait just takes more than one turn. */
const LONGEST_WAIT_MS = 2 ** 30;

const timespec = { seconds: 0, nanoseconds: 0 };

/** Converts milliseconds, rounding up so that a wait never ends early. Reuses its result. */
export function toTimespec(timeout: number): Timespec | null {
  if (timeout === Infinity) return null;
  const nanoseconds = Math.ceil(Math.min(timeout, LONGEST_WAIT_MS) * 1e6);
  timespec.seconds = (nanoseconds / 1e9) | 0;
  timespec.nanoseconds = (nanoseconds - timespec.seconds * 1e9) | 0;
  return timespec;
}
