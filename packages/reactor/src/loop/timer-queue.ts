/** What the queue needs of a timer. */
export interface Queued {
  deadline: number;
  /** Orders timers with the same deadline. */
  readonly id: number;
  /** Its place in the heap, or -1. The queue keeps it. */
  index: number;
}

/** A binary min-heap by deadline and then id. Insert and remove take O(log n). */
export class TimerQueue<Item extends Queued> {
  readonly #heap: Item[] = [];

  peek(): Item | undefined {
    return this.#heap.length === 0 ? undefined : this.#heap[0];
  }

  insert(item: Item): void {
    this.#siftUp(item, this.#heap.length);
  }

  remove(item: Item): void {
    const { index } = item;
    if (index < 0) return;
    item.index = -1;
    const last = this.#heap.pop()!;
    if (last === item) return;
    this.#siftDown(last, index);
    if (last.index === index) this.#siftUp(last, index);
  }

  #siftUp(item: Item, index: number): void {
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (!before(item, this.#heap[parent]!)) break;
      this.#place(this.#heap[parent]!, index);
      index = parent;
    }
    this.#place(item, index);
  }

  #siftDown(item: Item, index: number): void {
    const heap = this.#heap;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && before(heap[child + 1]!, heap[child]!)) child++;
      if (!before(heap[child]!, item)) break;
      this.#place(heap[child]!, index);
      index = child;
    }
    this.#place(item, index);
  }

  #place(item: Item, index: number): void {
    this.#heap[index] = item;
    item.index = index;
  }
}

function before(a: Queued, b: Queued): boolean {
  return a.deadline < b.deadline || (a.deadline === b.deadline && a.id < b.id);
}
