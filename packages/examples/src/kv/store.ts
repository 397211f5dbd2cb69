import type { Handle, Reactor } from 'pselect';

interface Entry {
  value: string;
  readonly deadline: number;
  readonly timer: Handle | undefined;
}

/** Keys and values, with a reactor timer for each key that expires. */
export class Store {
  readonly #reactor: Reactor;
  readonly #entries = new Map<string, Entry>();

  constructor(reactor: Reactor) {
    this.#reactor = reactor;
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: string): string | undefined {
    const entry = this.#entries.get(key);
    // A turn serves its fds before its timers, so a key can be due and not yet deleted.
    return entry?.timer && entry.deadline <= this.#reactor.now() ? undefined : entry?.value;
  }

  set(key: string, value: string, lifetime?: number): void {
    this.#entries.get(key)?.timer?.close();
    if (lifetime === undefined) {
      this.#entries.set(key, { value, deadline: Infinity, timer: undefined });
    } else {
      const timer = this.#reactor.setTimeout(() => this.delete(key), lifetime).unref();
      this.#entries.set(key, { value, deadline: this.#reactor.now() + lifetime, timer });
    }
  }

  /** Like `set`, but a key that exists keeps its expiry. */
  update(key: string, value: string): void {
    if (this.get(key) === undefined) this.set(key, value);
    else this.#entries.get(key)!.value = value;
  }

  /** Returns whether the key existed. */
  delete(key: string): boolean {
    const existed = this.get(key) !== undefined;
    this.#entries.get(key)?.timer?.close();
    this.#entries.delete(key);
    return existed;
  }
}
