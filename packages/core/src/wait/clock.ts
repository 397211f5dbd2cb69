// Taken now, before a test's fake timers can replace it.
const { hrtime } = process;

/** Milliseconds on `CLOCK_MONOTONIC`, with fractions. Every thread and process sees the same. */
export function now(): number {
  // Unlike performance.now(), this leaves no garbage once it is inlined.
  const time = hrtime();
  return time[0] * 1e3 + time[1] / 1e6;
}
