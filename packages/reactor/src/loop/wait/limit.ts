import type { Timespec } from '@pselect/core';

/** A longer wait just takes more than one turn. */
const LONGEST_WAIT_MS = 2 ** 30;

/**
 * How long the next wait may last. Each source shortens it to what it can bear. It is one mutable
 * object because V8 allocates a box for a fraction that passes between functions.
 */
export class WaitLimit {
  milliseconds = Infinity;
  readonly #timespec = { seconds: 0, nanoseconds: 0 };

  shorten(milliseconds: number): void {
    if (milliseconds < this.milliseconds) this.milliseconds = Math.max(0, milliseconds);
  }

  /** Rounded up, so that a wait never ends early. */
  toTimespec(): Timespec | null {
    if (this.milliseconds === Infinity) return null;
    const timespec = this.#timespec;
    const nanoseconds = Math.ceil(Math.min(this.milliseconds, LONGEST_WAIT_MS) * 1e6);
    timespec.seconds = (nanoseconds / 1e9) | 0;
    timespec.nanoseconds = (nanoseconds - timespec.seconds * 1e9) | 0;
    return timespec;
  }
}
