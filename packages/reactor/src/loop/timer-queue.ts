import { Heap, type Ranked } from './heap';

const SLOTS = 1024;

/** The timers of every 1,024th millisecond. It ranks as its earliest does. */
class Slot<Item extends Ranked> extends Heap<Item> implements Ranked {
  deadline = NaN;
  id = 0;
  index = -1;
}

/**
 * Orders timers by deadline and then id, in O(log n). In one big heap, each removal would walk
 * twenty levels of cold memory. So timers are dealt by their millisecond into small heaps, of
 * which one at a time is in use, and a heap of those finds the earliest.
 */
export class TimerQueue<Item extends Ranked> {
  readonly #slots = new Array<Slot<Item> | undefined>(SLOTS).fill(undefined);
  readonly #occupied = new Heap<Slot<Item>>();

  peek(): Item | undefined {
    return this.#occupied.peek()?.peek();
  }

  /** In no particular order. */
  items(): Item[] {
    return this.#occupied.items().flatMap((slot) => slot.items());
  }

  insert(item: Item): void {
    const slot = this.#slotOf(item);
    slot.insert(item);
    if (item.index === 0) this.#rank(slot);
  }

  /** The item's deadline must be as it was when it was inserted. */
  remove(item: Item): void {
    const wasFirst = item.index === 0;
    const slot = this.#slotOf(item);
    slot.remove(item);
    if (wasFirst) this.#rank(slot);
  }

  #slotOf(item: Item): Slot<Item> {
    return (this.#slots[item.deadline & (SLOTS - 1)] ??= new Slot());
  }

  #rank(slot: Slot<Item>): void {
    const first = slot.peek();
    if (!first) {
      this.#occupied.remove(slot);
      return;
    }
    slot.deadline = first.deadline;
    slot.id = first.id;
    if (slot.index < 0) this.#occupied.insert(slot);
    else this.#occupied.update(slot);
  }
}
