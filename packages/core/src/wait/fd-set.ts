import { checkFd } from '../fd/limit';
import { checkInteger, wrongType } from '../ffi/arguments';
import { addressOf, type Pointer } from '../ffi/libc';

const FD_SETSIZE = 1024;

/**
 * An `fd_set` that grows. `FD_SETSIZE` limits only glibc's macros: the kernel reads as many bits
 * as `nfds` asks for.
 */
export class FdSet implements Iterable<number> {
  // The kernel reads 64-bit words. On a little-endian machine pairs of these are the same bits.
  #words = new Int32Array(FD_SETSIZE / 32);
  #address = addressOf(this.#words);

  constructor(fds: Iterable<number> = []) {
    if (!(Symbol.iterator in Object(fds))) throw wrongType('fds', 'a list of fds', fds);
    for (const fd of fds) this.add(fd);
  }

  /** `FD_SET`. */
  add(fd: number): this {
    checkFd(fd);
    this.#reserve(fd + 1)[fd >> 5]! |= 1 << fd;
    return this;
  }

  /** `FD_CLR`. */
  delete(fd: number): void {
    if (this.has(fd)) this.#words[fd >> 5]! &= ~(1 << fd);
  }

  /** `FD_ISSET`. */
  has(fd: number): boolean {
    checkFd(fd);
    return fd >> 5 < this.#words.length && (this.#words[fd >> 5]! & (1 << fd)) !== 0;
  }

  /** `FD_ZERO`. */
  clear(): void {
    this.#words.fill(0);
  }

  /** Makes this set equal to another. */
  copyFrom(other: FdSet): this {
    checkFdSet('other', other);
    const source = other.#words;
    const words = this.#reserve(32 * source.length);
    // A set is short, and calling into V8 to copy it would take longer.
    for (let i = 0; i < words.length; i++) words[i] = i < source.length ? source[i]! : 0;
    return this;
  }

  /** The lowest member from `start` up, or -1. Skips empty words, and allocates nothing. */
  next(start: number): number {
    checkInteger('start', start, 0);
    const words = this.#words;
    let index = start >> 5;
    if (index >= words.length) return -1;
    let word = words[index]! & (-1 << start);
    while (word === 0) {
      if (++index === words.length) return -1;
      word = words[index]!;
    }
    return (index << 5) + 31 - Math.clz32(word & -word);
  }

  /** The highest member plus one, or 0 if there is none: the `nfds` that covers this set. */
  get nfds(): number {
    const words = this.#words;
    for (let index = words.length - 1; index >= 0; index--) {
      if (words[index] !== 0) return (index << 5) + 32 - Math.clz32(words[index]!);
    }
    return 0;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let fd = this.next(0); fd >= 0; fd = this.next(fd + 1)) yield fd;
  }

  /** @internal The bitmap, grown to hold at least `nfds` bits. */
  bitmap(nfds: number): Pointer {
    this.#reserve(nfds);
    return this.#address;
  }

  #reserve(nfds: number): Int32Array {
    if (nfds > this.#words.length * 32) {
      const grown = new Int32Array(Math.ceil(nfds / FD_SETSIZE) * (FD_SETSIZE / 32));
      grown.set(this.#words);
      this.#words = grown;
      this.#address = addressOf(grown);
    }
    return this.#words;
  }
}

export function checkFdSet(name: string, value: unknown): void {
  if (!(value instanceof FdSet)) throw wrongType(name, 'an FdSet', value);
}
