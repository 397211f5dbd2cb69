import { Buffer, isAscii } from 'node:buffer';

/** How much is decoded at once. A line that is kept keeps this much of the text alive. */
const TEXT_WINDOW = 16 * 1024;

/** Bytes that have been read and that nobody has had yet. What it hands out it never overwrites. */
export class InputBuffer {
  /** The first chunk, whose bytes before `start` are gone. It may be an empty packet. */
  front: Buffer | undefined;
  start = 0;
  /** The other chunks, in two stacks so that both ends are quick: `#near` has the next one last. */
  #near: Buffer[] | undefined;
  #far: Buffer[] | undefined;
  #restSize = 0;
  #taken: Buffer[] | undefined;
  /** The memory that `front` begins, if it was joined here and may have room to grow. */
  #store: Buffer | undefined;
  /** How many bytes from `start` are known not to begin this delimiter. */
  #searched = 0;
  #searchedFor: Uint8Array | undefined;
  /** The bytes of `front` up to `#textEnd` as a string, if they are ASCII. */
  #text = '';
  #textEnd = 0;

  /** How many bytes lie together at the front. */
  get length(): number {
    return this.front ? this.front.length - this.start : 0;
  }

  get size(): number {
    return this.length + this.#restSize;
  }

  /** Has the bytes that are consumed from now on added to a list, or to none. */
  record(taken: Buffer[] | undefined): void {
    this.#taken = taken;
  }

  push(chunk: Buffer): void {
    if (!this.front) {
      this.front = chunk;
      return;
    }
    (this.#far ??= []).push(chunk);
    this.#restSize += chunk.length;
  }

  unshift(chunk: Buffer): void {
    if (this.front) (this.#near ??= []).push(this.front.subarray(this.start));
    this.#restSize += this.length;
    this.#setFront(chunk);
  }

  /** Takes what is left of the first chunk. */
  shift(): Buffer | undefined {
    const chunk = this.start === 0 ? this.front : this.front!.subarray(this.start);
    if (chunk) this.#taken?.push(chunk);
    this.#setFront(this.#nextChunk());
    return chunk;
  }

  /** Takes the first chunk, or as much of it as fits. */
  takeUpTo(most: number): Buffer | undefined {
    return this.length > most ? this.take(most) : this.shift();
  }

  /** The last bytes, as they lie in their chunks. It consumes nothing. */
  tail(count: number): Buffer[] {
    const chunks: Buffer[] = [];
    const [far, near] = [this.#far ?? [], this.#near ?? []];
    for (let i = 0; count > 0; i++) {
      const chunk = far[far.length - 1 - i] ?? near[i - far.length] ?? this.front!;
      chunks.push(chunk.length > count ? chunk.subarray(-count) : chunk);
      count -= chunk.length;
    }
    return chunks.reverse();
  }

  /** Takes bytes that lie together at the front. */
  take(count: number): Buffer {
    const bytes = this.front!.subarray(this.start, this.start + count);
    this.skip(count);
    return bytes;
  }

  skip(count: number): void {
    this.#taken?.push(this.front!.subarray(this.start, this.start + count));
    this.start += count;
    this.#searched = 0;
    if (this.start === this.front!.length) this.#setFront(this.#nextChunk());
  }

  /** Brings this many bytes together at the front, if there are so many. */
  gather(count: number): boolean {
    while (this.length < count) if (!this.#joinNext()) return false;
    return true;
  }

  /** How many bytes precede a delimiter, or -1. Either way they then lie together at the front. */
  find(delimiter: Uint8Array): number {
    if (delimiter !== this.#searchedFor) this.#searched = 0;
    this.#searchedFor = delimiter;
    do {
      const needle = delimiter.length === 1 ? delimiter[0]! : delimiter;
      const at = this.front?.indexOf(needle, this.start + this.#searched) ?? -1;
      if (at >= 0) return at - this.start;
      this.#searched = Math.max(0, this.length - delimiter.length + 1);
    } while (this.#joinNext());
    return -1;
  }

  /**
   * Takes the text up to a delimiter, and the delimiter, if both are ASCII and near. It decodes
   * ahead, since one call into V8 for many lines is far the cheaper.
   */
  takeText(delimiter: string, maxLength: number): string | undefined {
    if (this.start >= this.#textEnd) this.#decodeAhead();
    const text = this.#text;
    const from = text.length - (this.#textEnd - this.start);
    const at = text === '' ? -1 : text.indexOf(delimiter, from);
    // Otherwise each further chunk of a long item would have the same text searched again.
    if (at < 0) this.#text = '';
    if (at < 0 || at - from > maxLength) return undefined;
    this.skip(at - from + delimiter.length);
    return text.slice(from, at);
  }

  #decodeAhead(): void {
    const { front, start } = this;
    if (!front) return;
    this.#textEnd = Math.min(front.length, start + TEXT_WINDOW);
    const isWhole = start === 0 && this.#textEnd === front.length;
    const window = isWhole ? front : front.subarray(start, this.#textEnd);
    this.#text = isAscii(window) ? window.toString('latin1') : '';
  }

  #nextChunk(): Buffer | undefined {
    if (this.#far && !this.#near?.length)
      [this.#near, this.#far] = [this.#far.reverse(), undefined];
    const chunk = this.#near?.pop();
    if (chunk) this.#restSize -= chunk.length;
    return chunk;
  }

  /** Doubling keeps the time linear, and the memory in proportion, even for a byte at a time. */
  #joinNext(): boolean {
    const next = this.#nextChunk();
    if (!next) return false;
    const front = this.front!;
    if (!this.#store || front.length + next.length > this.#store.length) {
      const { length, start } = this;
      const searched = this.#searched;
      const store = Buffer.allocUnsafe(length + Math.max(length, next.length));
      front.copy(store, 0, start);
      this.#setFront(store.subarray(0, length));
      this.#store = store;
      this.#searched = searched;
    }
    const end = this.front!.length;
    this.#store.set(next, end);
    this.front = this.#store.subarray(0, end + next.length);
    return true;
  }

  #setFront(chunk: Buffer | undefined): void {
    this.front = chunk;
    this.start = this.#searched = this.#textEnd = 0;
    this.#text = '';
    this.#store = undefined;
  }
}
