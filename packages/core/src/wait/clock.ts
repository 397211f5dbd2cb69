import { addressOf, native, type Pointer } from '../ffi/libc';

export const CLOCK_MONOTONIC = 1;

const clockGettime = native<(clock: number, into: Pointer) => number>(
  'int clock_gettime(int, void *)',
);
const timespec = new Int32Array(4);
const address = addressOf(timespec);
const reading = new Float64Array(1);

/** Milliseconds on `CLOCK_MONOTONIC`, with fractions. Every thread and process sees the same. */
export function now(): number {
  // Small, so that V8 inlines it. A call would box the number, as performance.now() does.
  return readClock()[0]!;
}

/** {@link now} as the one element of a shared array, for callers into which V8 will not inline it. */
export function readClock(): Float64Array {
  clockGettime(CLOCK_MONOTONIC, address);
  reading[0] = timespec[0]! * 1e3 + timespec[2]! / 1e6;
  return reading;
}
