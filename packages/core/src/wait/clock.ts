import { performance } from 'node:perf_hooks';

/** Milliseconds on `CLOCK_MONOTONIC`, with fractions, on the scale of `performance.now()`. */
export function now(): number {
  return performance.now();
}
