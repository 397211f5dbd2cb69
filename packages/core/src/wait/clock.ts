import { addressOf, native, type Pointer } from '../ffi/libc';

const CLOCK_MONOTONIC = 1;

const clockGettime = native<(clock: number, into: Pointer) => number>(
  'int clock_gettime(int, void *)',
);
const timespec = new Int32Array(4);
const address = addressOf(timespec);

/** Milliseconds on `CLOCK_MONOTONIC`, with fractions. Every thread and process sees the same. */
export function now(): number {
  // Unlike performance.now(), this leaves no garbage once it is inlined.
  clockGettime(CLOCK_MONOTONIC, address);
  return timespec[0]! * 1e3 + timespec[2]! / 1e6;
}
