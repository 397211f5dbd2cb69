import { Heap, type Ranked, trim } from './heap';
import { before, Deadline } from './rank';

const SLOTS = 1024;

const deadline = new Deadline();

/**
 * The timers of every 1,024th millisecond. Until one of them may be next, they lie in a plain list,
 * where adding or cancelling one touches no other. Then they move to a heap, all at once.
 */
class Slot<Item extends Ranked> implements Ranked {
  /** Its first timer's rank once it is ordered, and until then a rank that none comes before. */
  high = 0;
  low = 0;
  id = 0;
  index = -1;
  ordered = false;
  size = 0;
  readonly heap = new Heap<Item>();
  /** Cancelled timers leave holes. */
  readonly #list: (Item | undefined)[] = [];
  #listed = 0;

  items(): Item[] {
    return [...this.heap.items(), ...this.#list.filter((item) => item !== undefined)];
  }

  lists(item: Item): boolean {
    return item.index < this.#listed && this.#list[item.index] === item;
  }

  insert(item: Item): void {
    this.size++;
    if (this.ordered) this.heap.insert(item);
    else this.#list[(item.index = this.#listed++)] = item;
  }

  remove(item: Item): void {
    if (this.ordered) this.heap.remove(item);
    else this.#list[item.index] = undefined;
    if (--this.size === 0) {
      this.ordered = false;
      this.#listed = 0;
    } else if (this.#listed > 4 * this.size) {
      this.emptyInto(this.#insertAgain);
    }
  }

  order(): void {
    this.ordered = true;
    this.emptyInto(this.#insertAgain);
  }

  /** Hands over what is in the list. */
  emptyInto(take: (item: Item) => void): void {
    const listed = this.#listed;
    this.size = this.#listed = 0;
    for (let i = 0; i < listed; i++) {
      const item = this.#list[i];
      this.#list[i] = undefined;
      if (item) take(item);
    }
    trim(this.#list, this.#listed);
  }

  /** Closes up the list's holes, or moves it to the heap. */
  readonly #insertAgain = (item: Item): void => this.insert(item);
}

/**
 * Orders timers by deadline and then id, in amortised O(log n). In one big heap, each change would
 * walk many levels of cold memory. So timers are dealt by their millisecond into small slots, of
 * which one at a time is in use, and a heap of those finds the earliest.
 */
export class TimerQueue<Item extends Ranked> {
  readonly #slots = new Array<Slot<Item> | undefined>(SLOTS).fill(undefined);
  readonly #occupied = new Heap<Slot<Item>>();
  /** Timers set since the last look. One that is cancelled by then never touches a slot. */
  readonly #newest = new Slot<Item>();

  peek(): Item | undefined {
    if (this.#newest.size > 0) this.#newest.emptyInto(this.#deal);
    let slot = this.#occupied.peek();
    for (; slot && !slot.ordered; slot = this.#occupied.peek()) {
      slot.order();
      this.#rank(slot, slot.heap.peek()!);
    }
    return slot?.heap.peek();
  }

  /** In no particular order. */
  items(): Item[] {
    return [this.#newest, ...this.#occupied.items()].flatMap((slot) => slot.items());
  }

  insert(item: Item): void {
    this.#newest.insert(item);
  }

  /** The item's deadline must be as it was when it was inserted. */
  remove(item: Item): void {
    if (this.#newest.lists(item)) {
      this.#newest.remove(item);
      return;
    }
    const slot = this.#slotOf(item);
    const wasFirst = slot.ordered && item.index === 0;
    slot.remove(item);
    if (slot.size === 0) this.#occupied.remove(slot);
    else if (wasFirst) this.#rank(slot, slot.heap.peek()!);
  }

  readonly #deal = (item: Item): void => {
    const slot = this.#slotOf(item);
    slot.insert(item);
    if (slot.index < 0 || before(item, slot)) this.#rank(slot, item);
  };

  #slotOf(item: Item): Slot<Item> {
    return (this.#slots[deadline.readFrom(item).milliseconds & (SLOTS - 1)] ??= new Slot());
  }

  #rank(slot: Slot<Item>, first: Item): void {
    slot.high = first.high;
    slot.low = first.low;
    slot.id = first.id;
    if (slot.index < 0) this.#occupied.insert(slot);
    else this.#occupied.update(slot);
  }
}
