import type { Contest, Sample } from './benchmark';

export interface Standing {
  readonly contestant: string;
  readonly median: number;
  readonly min: number;
  readonly max: number;
  /** The first contestant's median cost over this one's: above 1 is better than it. */
  readonly ratio: number;
  readonly beside: Readonly<Record<string, number>>;
}

export interface Result {
  readonly contest: string;
  readonly unit: string;
  readonly x: number | undefined;
  readonly standings: readonly Standing[];
}

/** Runs the contestants in turn, round after round, so that the machine's drift hits all alike. */
export async function measure(contest: Contest, rounds: number): Promise<Result> {
  const entries = Object.entries(contest.contestants).map(([name, run]) => ({
    name,
    run,
    samples: [] as Sample[],
  }));
  for (let round = 1; round <= rounds; round++) {
    showProgress(`${contest.name}: round ${round} of ${rounds}`);
    for (const { run, samples } of round % 2 ? entries : entries.toReversed())
      samples.push(await run());
  }
  const baseline = median(entries[0]!.samples.map(({ value }) => value));
  const standings = entries.map(({ name, samples }) => standing(name, samples, baseline));
  return { contest: contest.name, unit: contest.unit, x: contest.x, standings };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

function standing(contestant: string, samples: readonly Sample[], baseline: number): Standing {
  const values = samples.map(({ value }) => value);
  const beside = Object.keys(samples[0]!.beside ?? {}).map(
    (key) => [key, median(samples.map((sample) => sample.beside![key]!))] as const,
  );
  return {
    contestant,
    median: median(values),
    min: Math.min(...values),
    max: Math.max(...values),
    ratio: baseline === median(values) ? 1 : baseline / median(values),
    beside: Object.fromEntries(beside),
  };
}

function showProgress(text: string): void {
  process.stderr.write(process.stderr.isTTY ? `${text}\x1b[K\r` : `${text}\n`);
}
