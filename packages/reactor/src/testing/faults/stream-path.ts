import { constants } from 'node:os';
import type { Reactor } from '../../loop';
import { awkwardPlace, cutUp } from './cuts';
import type { Source } from './plan';

/** libuv's largest chunk. */
const LARGEST_MERGE = 64 * 1024;
/** A peer that sends faster than this drains is let through. */
const LONGEST_BACKLOG = 16;
/** The most that the pieces of one chunk are spread over. */
const SPREAD_MS = 4;
export const RESET = -constants.errno.ECONNRESET;

/** Bytes, or the negative number that ends them. */
export type Arrival = Uint8Array | number;

interface Held {
  arrival: Arrival;
  /** Milliseconds after the one before it. */
  readonly gap: number;
  isPiece?: true;
}

/** Where a stream's input goes. */
export interface Receiver {
  readonly canReset: boolean;
  hasRef(): boolean;
  receive(arrival: Arrival): void;
}

/** A stream's way in, on which its bytes are delayed, joined and cut, and keep their order. */
export class StreamPath {
  readonly #held: Held[] = [];
  #backlog = 0;
  #waiting = false;
  #merging = false;
  #wasReset = false;
  #stopped = false;
  readonly #reactor: Reactor;
  readonly #source: Source;
  readonly #receiver: Receiver;

  constructor(reactor: Reactor, source: Source, receiver: Receiver) {
    this.#reactor = reactor;
    this.#source = source;
    this.#receiver = receiver;
  }

  get holdsInput(): boolean {
    return this.#held.length > 0;
  }

  arrive(arrival: Arrival): void {
    this.start();
    if (this.#wasReset) return;
    const isBytes = typeof arrival !== 'number';
    const random = isBytes && this.#receiver.canReset && this.#source.draw('reset');
    if (!random) {
      this.#hold(arrival);
      return;
    }
    this.#wasReset = true;
    if (arrival.length > 1) this.#hold(arrival.subarray(0, awkwardPlace(arrival, random)));
    this.#hold(RESET);
  }

  /** Keeps what is held, as the kernel would, until the receiver reads again. */
  stop(): void {
    this.#stopped = true;
  }

  start(): void {
    this.#stopped = false;
    if (this.holdsInput && !this.#waiting) this.#releaseAfter(0);
  }

  /** Hands over all that is held, at once. */
  flush(): void {
    for (const { arrival } of this.#held.splice(0)) this.#receiver.receive(arrival);
  }

  #hold(arrival: Arrival): void {
    if (this.#join(arrival)) return;
    this.#held.push({ arrival, gap: 0 });
    if (this.#waiting) {
      if (++this.#backlog > LONGEST_BACKLOG) this.#release();
      return;
    }
    const merge = typeof arrival === 'number' ? 0 : this.#source.wait('merge');
    const wait = Math.max(merge, this.#source.wait('delay'));
    this.#merging = merge > 0;
    if (wait > 0) this.#releaseAfter(wait);
    else this.#release();
  }

  #join(arrival: Arrival): boolean {
    const last = this.#held.at(-1);
    if (!this.#merging || !last || last.isPiece) return false;
    if (typeof arrival === 'number' || typeof last.arrival === 'number') return false;
    if (last.arrival.length + arrival.length > LARGEST_MERGE) return false;
    last.arrival = Buffer.concat([last.arrival, arrival]);
    return true;
  }

  #release(): void {
    const first = !this.#stopped && this.#held.shift();
    if (!first) return;
    const isUrgent = this.#waiting;
    const arrival = first.isPiece || isUrgent ? first.arrival : this.#firstPiece(first.arrival);
    if (!this.holdsInput) this.#backlog = 0;
    else if (!this.#waiting) this.#releaseAfter(this.#held[0]!.gap);
    this.#receiver.receive(arrival);
  }

  /** Puts the other pieces back. */
  #firstPiece(arrival: Arrival): Arrival {
    if (typeof arrival === 'number' || arrival.length < 2) return arrival;
    const random = this.#source.draw('split');
    if (!random) return arrival;
    const [first, ...rest] = cutUp(arrival, random);
    const gap = random.pick([0, SPREAD_MS / rest.length]);
    this.#held.unshift(...rest.map((piece): Held => ({ arrival: piece, gap, isPiece: true })));
    return first!;
  }

  #releaseAfter(milliseconds: number): void {
    this.#waiting = true;
    const timer = this.#reactor.setTimeout(() => {
      this.#waiting = false;
      this.#release();
    }, milliseconds);
    if (!this.#receiver.hasRef()) timer.unref();
  }
}
