import type { FdWatcher, Reactor } from 'pselect';
import { close, read, write } from 'pselect/core';

export interface Totals {
  failed: number;
  bytes: number;
}

/** One thread serves every client, so they can all read into the same memory. */
const scratch = Buffer.allocUnsafe(64 * 1024);
const NOTHING = Buffer.alloc(0);

/**
 * One connection. It waits either to read or to write, never both, so a peer that does not read
 * is soon held back by TCP itself, and costs us one chunk of memory.
 */
export class Client {
  readonly #fd: number;
  readonly #totals: Totals;
  readonly #onClose: () => void;
  readonly #reader: FdWatcher;
  readonly #writer: FdWatcher;
  #unsent: Buffer = NOTHING;

  constructor(reactor: Reactor, fd: number, totals: Totals, onClose: () => void) {
    this.#fd = fd;
    this.#totals = totals;
    this.#onClose = onClose;
    this.#reader = reactor.onReadable(fd, () => this.#attempt(() => this.#receive()));
    this.#writer = reactor.onWritable(fd, () => this.#attempt(() => this.#send(this.#unsent)));
    this.#writer.pause();
  }

  close(): void {
    this.#reader.close();
    this.#writer.close();
    close(this.#fd);
    this.#onClose();
  }

  #receive(): void {
    // A negative count means "not now": readiness can be spurious.
    const count = read(this.#fd, scratch);
    if (count > 0) this.#send(scratch.subarray(0, count));
    // We read only when all has been sent, so a peer that half-closes has had its whole reply.
    else if (count === 0) this.close();
  }

  #send(bytes: Buffer): void {
    const count = Math.max(0, write(this.#fd, bytes));
    this.#totals.bytes += count;
    if (count === bytes.length) {
      this.#unsent = NOTHING;
      this.#writer.pause();
      this.#reader.resume();
    } else {
      // A copy, since the next client's read will overwrite the scratch buffer.
      this.#unsent = Buffer.from(bytes.subarray(count));
      this.#reader.pause();
      this.#writer.resume();
    }
  }

  /** A reset or a broken pipe ends this client, and not the server. */
  #attempt(step: () => void): void {
    try {
      step();
    } catch {
      this.#totals.failed++;
      this.close();
    }
  }
}
