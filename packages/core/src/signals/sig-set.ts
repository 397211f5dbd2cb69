import { wrongType } from '../ffi/arguments';
import { NULL, type Pointer } from '../ffi/libc';
import { ALL_SIGNALS, type Signal, signalNumber } from './names';

const SIZEOF_SIGSET_T = 128;

/** A `sigset_t`. Iterates over signal numbers, lowest first. */
export class SigSet implements Iterable<number> {
  /** @internal Signal 1 is bit 0. */
  readonly words = new Int32Array(SIZEOF_SIGSET_T / 4);

  constructor(signals: Iterable<Signal> = []) {
    if (!isList(signals)) throw wrongType('signals', 'a list of signals', signals);
    for (const signal of signals) this.add(signal);
  }

  /** `sigfillset`. */
  static full(): SigSet {
    return new SigSet(ALL_SIGNALS);
  }

  /** `sigaddset`. */
  add(signal: Signal): this {
    const bit = signalNumber(signal) - 1;
    this.words[bit >> 5]! |= 1 << bit;
    return this;
  }

  /** `sigdelset`. */
  delete(signal: Signal): void {
    const bit = signalNumber(signal) - 1;
    this.words[bit >> 5]! &= ~(1 << bit);
  }

  /** `sigismember`. */
  has(signal: Signal): boolean {
    const bit = signalNumber(signal) - 1;
    return (this.words[bit >> 5]! & (1 << bit)) !== 0;
  }

  /** `sigemptyset`. */
  clear(): void {
    this.words.fill(0);
  }

  [Symbol.iterator](): Iterator<number> {
    return ALL_SIGNALS.filter((number) => this.has(number)).values();
  }
}

function isList(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** The C form of a wait's signal mask. */
export function encodeSigmask(sigmask: SigSet | null): Pointer {
  if (sigmask === null) return NULL;
  if (!(sigmask instanceof SigSet)) throw wrongType('sigmask', 'a SigSet or null', sigmask);
  return sigmask.words;
}
