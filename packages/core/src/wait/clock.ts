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
  // Small enough that V8 always inlines it. A call would box the number, as performance.now() does.
  return read()[0]!;
}

function read(): Float64Array {
  clockGettime(CLOCK_MONOTONIC, address);
  reading[0] = timespec[0]! * 1e3 + timespec[2]! / 1e6;
  return reading;
}
