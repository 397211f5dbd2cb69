/** Counts the handlers that are at work on a message, and may yet reply. */
export class Workload {
  size = 0;
  readonly #waiters: (() => void)[] = [];

  begin(): void {
    this.size++;
  }

  end(): void {
    if (--this.size === 0) this.release();
  }

  /** Resolves when none is at work, or on `release()`. */
  async finished(): Promise<void> {
    if (this.size > 0) await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }

  release(): void {
    while (this.#waiters.length > 0) this.#waiters.pop()!();
  }
}
