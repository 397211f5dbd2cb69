/** While looks find nothing, one wait in this many begins with one. */
const RETRY_EVERY = 16;
const HIGHEST_SCORE = 8;

/**
 * Decides whether to look for ready fds before a wait, in a call that is cheaper because it cannot
 * sleep. A look that finds nothing is a wasted call, so they go on only while most find something.
 */
export class Hunch {
  #score = 0;
  #skipped = 0;

  isWorthTrying(): boolean {
    return this.#score > 0 || (this.#skipped = (this.#skipped + 1) % RETRY_EVERY) === 0;
  }

  /** Notes how a look went, and returns that. */
  paidOff(found: boolean): boolean {
    this.#score = found ? Math.min(this.#score + 1, HIGHEST_SCORE) : this.#score >> 2;
    return found;
  }
}
