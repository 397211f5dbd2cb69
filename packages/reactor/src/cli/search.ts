import type { FaultName } from '../testing/faults/names';
import { mixOf } from '../testing/faults/plan';
import type { Exploration } from './arguments';
import type { Trial, Trials } from './trials';

/** Nothing is known yet of how long the command takes. */
const FIRST_TIMEOUT_MS = 600_000;

/** A failing seed, with the fewest faults that it was seen to fail with. */
export interface Finding {
  readonly outcome: 'failed';
  readonly seed: number;
  readonly faults: readonly FaultName[];
  readonly trial: Trial;
  readonly replays: { readonly tried: number; readonly failed: number };
}

export type Result =
  | { readonly outcome: 'passed'; readonly runs: number; readonly disturbedRuns: number }
  | { readonly outcome: 'broken'; readonly trial: Trial }
  | Finding;

type Attempt = (seed: number, faults: readonly FaultName[], doing: string) => Promise<Trial>;

/** @param progress Is told what each run is for. */
export async function search(
  trials: Trials,
  { runs, faults, timeout }: Exploration,
  progress: (doing: string) => void,
): Promise<Result> {
  progress('running undisturbed');
  const first = await trials.run(timeout ?? FIRST_TIMEOUT_MS);
  if (first.failure) return { outcome: 'broken', trial: first };

  const limit = timeout ?? Math.round(5000 + 10 * first.milliseconds);
  const attempt: Attempt = (seed, mix, doing) => {
    progress(doing);
    return trials.run(limit, seed, mix);
  };
  let disturbedRuns = 0;
  for (let seed = 1; seed <= runs; seed++) {
    const mix = mixOf(seed, faults);
    const trial = await attempt(seed, mix, `seed ${seed} of ${runs}`);
    if (trial.failure) return narrow(attempt, seed, mix, trial);
    if (trial.disturbed.length > 0) disturbedRuns++;
  }
  return { outcome: 'passed', runs, disturbedRuns };
}

async function narrow(
  attempt: Attempt,
  seed: number,
  mix: readonly FaultName[],
  first: Trial,
): Promise<Finding> {
  // A hang costs a whole time-out.
  const tried = first.hung ? 2 : 5;
  async function replay(
    faults: readonly FaultName[],
    doing: string,
    mayPass: number,
  ): Promise<Trial[]> {
    const failures: Trial[] = [];
    for (let i = 0; i < tried && i - failures.length <= mayPass; i++) {
      const trial = await attempt(seed, faults, `seed ${seed} failed; ${doing}`);
      if (trial.failure) failures.push(trial);
    }
    return failures;
  }

  const happened = mix.filter((name) => first.disturbed.some(({ fault }) => fault === name));
  let faults = happened.length > 0 ? happened : mix;
  let failures = await replay(faults, 'replaying it', tried);
  for (const fault of failures.length > 0 ? faults : []) {
    const fewer = faults.filter((other) => other !== fault);
    if (fewer.length === 0) break;
    // A fault that makes the failure more certain is worth keeping.
    const without = await replay(fewer, `trying without ${fault}`, tried - failures.length);
    if (without.length >= failures.length) [faults, failures] = [fewer, without];
  }
  const replays = { tried, failed: failures.length };
  return { outcome: 'failed', seed, faults, trial: failures[0] ?? first, replays };
}
