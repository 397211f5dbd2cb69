const EMPTY = Buffer.alloc(0);

/**
 * The start of an item whose end has not arrived. One buffer that doubles keeps the time linear,
 * and the memory in proportion to the bytes received, even if they come one at a time.
 */
export class Unfinished {
  length = 0;
  #store = EMPTY;

  get firstByte(): number | undefined {
    return this.#store[0];
  }

  /** @param ceiling The most that the item can come to. */
  append(bytes: Buffer, ceiling: number): void {
    const length = this.length + bytes.length;
    if (length > this.#store.length) {
      const grown = Buffer.allocUnsafe(Math.max(length, Math.min(2 * this.length, ceiling)));
      this.#store.copy(grown, 0, 0, this.length);
      this.#store = grown;
    }
    this.#store.set(bytes, this.length);
    this.length = length;
  }

  /** Gives the bytes away, and starts afresh. */
  take(): Buffer {
    const bytes = this.#store.subarray(0, this.length);
    this.#store = EMPTY;
    this.length = 0;
    return bytes;
  }
}
