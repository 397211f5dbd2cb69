import { before, type Rank } from './rank';

/** What a heap needs of its items. */
export interface Ranked extends Rank {
  /** Its place in the heap, or -1. The heap keeps it. */
  index: number;
}

const KEPT = 256;

/** Gives back the storage of a crowd that has gone. A small array keeps its own, for the next use. */
export function trim(array: unknown[], used: number): void {
  if (array.length > KEPT && array.length > 4 * used) array.length = Math.max(2 * used, KEPT);
}

/** A binary min-heap by deadline and then id. Every change takes amortised O(log n). */
export class Heap<Item extends Ranked> {
  // Counted apart from the array, whose storage V8 would give up and allocate again.
  #size = 0;
  readonly #items: (Item | undefined)[] = [undefined];

  peek(): Item | undefined {
    return this.#items[0];
  }

  /** In no particular order. */
  items(): Item[] {
    return this.#items.slice(0, this.#size) as Item[];
  }

  insert(item: Item): void {
    this.#siftUp(item, this.#size++);
  }

  remove(item: Item): void {
    const last = this.#items[--this.#size]!;
    this.#items[this.#size] = undefined;
    if (last !== item) {
      last.index = item.index;
      this.update(last);
    }
    item.index = -1;
    trim(this.#items, this.#size);
  }

  /** Moves an item whose rank has changed. */
  update(item: Item): void {
    const { index } = item;
    this.#siftDown(item, index);
    if (item.index === index) this.#siftUp(item, index);
  }

  #siftUp(item: Item, index: number): void {
    while (index > 0) {
      const parent = this.#items[(index - 1) >> 1]!;
      if (!before(item, parent)) break;
      this.#place(parent, index);
      index = (index - 1) >> 1;
    }
    this.#place(item, index);
  }

  #siftDown(item: Item, index: number): void {
    const items = this.#items;
    for (let child = 2 * index + 1; child < this.#size; child = 2 * index + 1) {
      if (child + 1 < this.#size && before(items[child + 1]!, items[child]!)) child++;
      if (!before(items[child]!, item)) break;
      this.#place(items[child]!, index);
      index = child;
    }
    this.#place(item, index);
  }

  #place(item: Item, index: number): void {
    this.#items[index] = item;
    item.index = index;
  }
}
