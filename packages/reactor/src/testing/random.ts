/** Numbers that follow from a seed. */
export class Random {
  #state: number;

  /** @param names Give each user of one seed a sequence of its own. */
  constructor(seed: number, ...names: string[]) {
    this.#state = seed;
    for (const byte of Buffer.from(names.join('\0')))
      this.#state = Math.imul(this.#state ^ byte, 0x0100_0193) ^ (this.#state >>> 15);
  }

  /** From 0 up to 1. A Weyl sequence through MurmurHash3's finaliser, so that neighbours differ. */
  next(): number {
    let bits = (this.#state = (this.#state + 0x9e37_79b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85eb_ca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2_ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }
}
