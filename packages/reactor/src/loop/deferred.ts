import type { Handler, Refs } from './handle';
import type { Invoker } from './invoker';
import { captureFor, Scope } from '../async/scope';

/** Handlers to call once, before the loop next sleeps. */
export class Deferred {
  readonly #queue: (Handler | undefined)[] = [];
  readonly #scopes: (Scope | null | undefined)[] = [];
  #start = 0;
  #end = 0;
  readonly #refs: Refs;
  readonly #invoker: Invoker;

  constructor(refs: Refs, invoker: Invoker) {
    this.#refs = refs;
    this.#invoker = invoker;
  }

  get pending(): boolean {
    return this.#start < this.#end;
  }

  add(handler: Handler): void {
    this.#scopes[this.#end] = captureFor(handler);
    this.#queue[this.#end++] = handler;
    this.#refs.add();
  }

  /** What these handlers defer in their turn waits for the next pass, and so starves nothing. */
  dispatch(): void {
    if (!this.pending) return;
    const end = this.#end;
    while (this.#start < end && !this.#invoker.failure) {
      const captured = this.#scopes[this.#start];
      const scope = captured === undefined ? Scope.emptyForOneCall() : captured;
      this.#invoker.invoke(this.#shift(), undefined, undefined, scope);
    }
    // Sliding down keeps the array's storage, which setting its length would give up.
    for (let i = this.#start; i < this.#end; i++) {
      this.#queue[i - this.#start] = this.#queue[i];
      this.#scopes[i - this.#start] = this.#scopes[i];
      if (this.#start > 0) this.#queue[i] = this.#scopes[i] = undefined;
    }
    this.#end -= this.#start;
    this.#start = 0;
  }

  close(): void {
    while (this.pending) this.#shift();
  }

  #shift(): Handler {
    const handler = this.#queue[this.#start]!;
    this.#queue[this.#start] = this.#scopes[this.#start] = undefined;
    this.#start++;
    this.#refs.remove();
    return handler;
  }
}
