import { type Handle, type Handler, LoopHandle, type Refs } from './handle';
import type { HandleSubject } from './handle-info';
import type { Invoker } from './invoker';

/** Handlers that are called together, in the order they were added. */
export class HandlerList<Value = void> {
  readonly subject: HandleSubject;
  readonly #entries = new Set<Entry<Value>>();
  /** The entries as a dispatch walks them, kept until they change. */
  #snapshot: readonly Entry<Value>[] | undefined;
  readonly refs: Refs;
  readonly #onEmpty: (() => void) | undefined;

  constructor(refs: Refs, subject: HandleSubject, onEmpty?: () => void) {
    this.subject = subject;
    this.refs = refs;
    this.#onEmpty = onEmpty;
  }

  add(handler: Handler<Value>): Handle {
    const entry = new Entry(this, handler);
    this.#entries.add(entry);
    this.#snapshot = undefined;
    return entry;
  }

  remove(entry: Entry<Value>): void {
    this.#entries.delete(entry);
    this.#snapshot = undefined;
    if (this.#entries.size === 0) this.#onEmpty?.();
  }

  /** The entries that are here now. Some may close before their place comes. */
  handles(): readonly Entry<Value>[] {
    return (this.#snapshot ??= [...this.#entries]);
  }

  dispatch(invoker: Invoker, value: Value): void {
    if (this.#entries.size === 0) return;
    for (const entry of this.handles()) {
      if (!entry.closed && !invoker.failure) invoker.invoke(entry.handler, value, entry);
    }
  }
}

export class Entry<Value> extends LoopHandle<HandlerList<Value>, Value> {
  subject(): HandleSubject {
    return this.source.subject;
  }

  protected detach(): void {
    this.source.remove(this);
  }
}
