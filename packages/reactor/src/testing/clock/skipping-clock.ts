import { now } from '@pselect/core';
import type { Clock } from '../../loop/timers/clock';
import { BUSY_POLL_MS, nodeIsWorking } from '../virtual-clock';

/** Real time, less the idle stretches. Unlike a `VirtualClock` it moves during a busy wait. */
export class SkippingClock implements Clock {
  /** Milliseconds by which it is ahead of real time. */
  skipped = 0;
  readonly #quietNeeded: () => number;
  #maySkip = false;

  /** @param quietNeeded Tells how many milliseconds of silence count as idleness. */
  constructor(quietNeeded: () => number) {
    this.#quietNeeded = quietNeeded;
  }

  now(): number {
    return now() + this.skipped;
  }

  patience(deadline: number): number {
    this.#maySkip = !nodeIsWorking();
    const quiet = this.#quietNeeded();
    return Math.max(0, Math.min(deadline - this.now(), this.#maySkip ? quiet : BUSY_POLL_MS));
  }

  idle(deadline: number): void {
    if (this.#maySkip) this.skipped += Math.max(0, deadline - this.now());
  }
}
