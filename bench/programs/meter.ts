import type { Sample } from '../harness/benchmark';

/** Microseconds that this process has spent on a CPU, on all its threads. */
export function cpu(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

export function finish(sample: Sample): never {
  console.log(JSON.stringify(sample));
  process.exit();
}

/**
 * Returns a function to call for each step. After a warm-up it times `steps` of them, prints the
 * microseconds for each, and exits.
 */
export function meter(steps: number): () => void {
  let done = -Math.ceil(steps / 2);
  let start = 0;
  return () => {
    if (++done === 0) start = performance.now();
    if (done === steps) finish({ value: ((performance.now() - start) * 1000) / steps });
  };
}
