import type { Handle, Reactor } from 'pselect';

interface Entry {
  value: string;
  /** It counts only while there is a timer. */
  deadline: number;
  timer: Handle | undefined;
}

/**
 * Keys and values, with a reactor timer for each key that expires. It keeps the strings that it is
 * given, so the parser sees that none is a view of a whole chunk.
 */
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

  set(key: string, value: string, lifetime = Infinity): void {
    const entry = this.#entries.get(key) ?? this.#add(key);
    entry.timer?.close();
    entry.value = value;
    entry.timer = lifetime < Infinity ? this.#expireIn(lifetime, key) : undefined;
    if (entry.timer) entry.deadline = this.#reactor.now() + lifetime;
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

  #add(key: string): Entry {
    const entry = { value: '', deadline: 0, timer: undefined };
    this.#entries.set(key, entry);
    return entry;
  }

  #expireIn(lifetime: number, key: string): Handle {
    return this.#reactor.setTimeout(() => this.delete(key), lifetime).unref();
  }
}
