/** Timers that Node would fire in one pass, with no immediate between them. */
interface Group {
  /** Milliseconds from the first one's deadline to the last one's. */
  readonly spread: number;
}

/** The handler of a timer. */
export interface Grouped {
  group?: Group;
}

/** Node counts whole milliseconds, so to it timers set closer than this were set together. */
const TOGETHER_MS = 1;

let latest = { delay: NaN, start: NaN, spread: 0 };

/** The timers that were set together with one that has just been set, and with the same delay. */
export function joinGroup(delay: number, now: number): Group {
  if (delay === latest.delay && now - latest.start < TOGETHER_MS)
    latest.spread = now - latest.start;
  else latest = { delay, start: now, spread: 0 };
  return latest;
}
