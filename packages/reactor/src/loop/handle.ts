import type { HandleSubject } from './handle-info';
import { captureFor, Scope } from '../async/scope';

/** Something registered with a reactor. */
export interface Handle extends Disposable {
  /** Whether it has ended: by `close()`, with its reactor, or as a timeout that has fired. */
  readonly closed: boolean;
  /** Ends it: its handler is never called again, not even later in this turn. Safe to repeat. */
  close(): void;
  /** Makes it keep `run()` going, as watchers and timers do from the start. */
  ref(): this;
  /** Lets `run()` end while it is still open. It works as before for as long as the loop runs. */
  unref(): this;
  /** False after `unref()`, until `ref()`. */
  hasRef(): boolean;
}

/** Called by the loop. If it throws, or returns a promise that rejects, that is an `'error'`. */
export type Handler<Value = void> = (value: Value) => unknown;

/** Counts what keeps a loop running. */
export class Refs {
  count = 0;
  /** Called when the count leaves zero, and when it comes back. */
  onChange: (() => void) | undefined;

  /** Where each handle was made, if that is being noted. */
  origins: WeakMap<Handle, Error> | undefined;

  add(): void {
    if (this.count++ === 0) this.onChange?.();
  }

  remove(): void {
    if (--this.count === 0) this.onChange?.();
  }
}

/** Our own frames alone would fill the usual ten. */
function captureStack(): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 30;
  const origin = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}

const OPEN = 1;
const REF = 2;

/** What keeps handles of one kind. */
export interface Source {
  readonly refs: Refs;
}

/**
 * The life cycle that all handles share. They begin open and ref'd. There may be millions, so they
 * have few fields and no `#private` methods, which take a word in every instance.
 */
export abstract class LoopHandle<Owner extends Source = Source, Value = never> implements Handle {
  readonly handler: Handler<Value>;
  protected readonly source: Owner;
  protected captured: Scope | null | undefined;
  #state = OPEN | REF;

  constructor(source: Owner, handler: Handler<Value>) {
    this.source = source;
    this.handler = handler;
    this.captured = captureFor(handler);
    source.refs.add();
    source.refs.origins?.set(this, captureStack());
  }

  get closed(): boolean {
    return (this.#state & OPEN) === 0;
  }

  close(): void {
    if (this.closed) return;
    this.setState(this.#state & ~OPEN);
    this.detach();
  }

  ref(): this {
    this.setState(this.#state | REF);
    return this;
  }

  unref(): this {
    this.setState(this.#state & ~REF);
    return this;
  }

  hasRef(): boolean {
    return (this.#state & REF) !== 0;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Where to call the handler. */
  scope(): Scope | null {
    return this.captured === null ? null : (this.captured ??= Scope.empty());
  }

  abstract subject(): HandleSubject;

  /** Takes the handle out of its source. Called once. */
  protected abstract detach(): void;

  private setState(state: number): void {
    const counted = this.#state === (OPEN | REF);
    this.#state = state;
    if (counted === (state === (OPEN | REF))) return;
    if (counted) this.source.refs.remove();
    else this.source.refs.add();
  }
}
