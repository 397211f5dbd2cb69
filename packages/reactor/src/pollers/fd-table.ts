/** An integer for each fd, 0 until it is set. */
export class FdTable {
  #values = new Int32Array(64);

  get(fd: number): number {
    return fd < this.#values.length ? this.#values[fd]! : 0;
  }

  set(fd: number, value: number): void {
    if (fd >= this.#values.length) {
      const grown = new Int32Array(Math.max(fd + 1, 2 * this.#values.length));
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[fd] = value;
  }
}
