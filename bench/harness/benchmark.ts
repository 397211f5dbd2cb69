/** One measurement. `value` is what is compared; the rest is printed beside it. */
export interface Sample {
  readonly value: number;
  readonly beside?: Readonly<Record<string, number>>;
}

/** One piece of work, and the ways to do it. */
export interface Contest {
  readonly name: string;
  /** Every unit is a cost: less is better. */
  readonly unit: string;
  /** Its place along a chart's horizontal axis. */
  readonly x?: number;
  /** The most sockets that one of its processes holds, if that is many. */
  readonly sockets?: number;
  /** The first is the one that ratios are taken against. */
  readonly contestants: Readonly<Record<string, () => Promise<Sample>>>;
}

export interface Benchmark {
  readonly name: string;
  readonly summary: string;
  /** @param scale The share of the full work to do, from 0 to 1. */
  contests(scale: number): Contest[];
}
