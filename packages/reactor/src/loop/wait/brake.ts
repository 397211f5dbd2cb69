import { now } from '@pselect/core';
import { usleep } from '@pselect/core/internal';

const SHORTAGE_REST_US = 1000;
/** So many fruitless waits in so short a time is a spin. A profiler's signals come more slowly. */
const SPIN_WAITS = 64;
const SPIN_MS = 8;
const SPIN_REST_US = 10_000;

/** Keeps the loop from spinning on a wait that fails at once. Timers go on meanwhile. */
export class Brake {
  #fruitless = 0;
  #since = 0;

  afterShortage(): void {
    usleep(SHORTAGE_REST_US);
  }

  /** @param fruitless Whether the wait was interrupted, and by no signal of ours. */
  afterWait(fruitless: boolean): void {
    if (!fruitless) {
      this.#fruitless = 0;
    } else if (this.#fruitless++ === 0) {
      this.#since = now();
    } else if (this.#fruitless === SPIN_WAITS) {
      if (now() - this.#since < SPIN_MS) usleep(SPIN_REST_US);
      this.#fruitless = 0;
    }
  }
}
