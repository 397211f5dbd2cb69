import timers from 'node:timers';
import type { Handle } from '../loop/handle';
import type { Reactor } from '../loop/reactor';
import { CallbackScope } from './callback-scope';

const TIMEOUT_MAX = 2 ** 31 - 1;

/** Node's own functions, which still judge arguments and serve its internal timers. */
export const nodeTimers = { setTimeout: timers.setTimeout, clearTimeout: timers.clearTimeout };

export type Callback = (...args: unknown[]) => unknown;

/** The timers whose number has been taken, which `clearTimeout` must accept. */
export const numbered = new Map<string, Timeout>();

/**
 * Node's `Timeout`, on a reactor's timer. The underscored fields are not documented, but libraries
 * read them, and so does a `clearTimeout` that was taken from Node before we replaced it.
 */
export class Timeout extends CallbackScope {
  _idleTimeout: number;
  _timerArgs: unknown[] | undefined;
  _repeat: number | null;
  _destroyed = false;
  #callback: Callback | null;
  #timer: Handle | undefined;
  #ref = true;
  readonly #reactor: Reactor;

  constructor(
    reactor: Reactor,
    callback: Callback,
    delay: unknown,
    args: unknown[],
    repeats: boolean,
  ) {
    super('Timeout', { requireManualDestroy: true });
    this._idleTimeout = toDelay(delay);
    this._timerArgs = args.length > 0 ? args : undefined;
    this._repeat = repeats ? this._idleTimeout : null;
    this.#callback = callback;
    this.#reactor = reactor;
    this.#arm(Math.trunc(this._idleTimeout));
  }

  get _onTimeout(): Callback | null {
    return this.#callback;
  }

  set _onTimeout(callback: Callback | null) {
    this.#callback = callback;
    if (!callback) this.#end();
  }

  /** Starts its delay again, even if it has fired, but not if it has been cleared. */
  refresh(): this {
    if (this._idleTimeout < 0 || !this.#callback) return this;
    this._destroyed = false;
    this.#arm(Math.trunc(this._idleTimeout));
    return this;
  }

  ref(): this {
    this.#ref = true;
    this.#timer?.ref();
    return this;
  }

  unref(): this {
    this.#ref = false;
    this.#timer?.unref();
    return this;
  }

  hasRef(): boolean {
    return this.#ref;
  }

  close(): this {
    if (!this._destroyed) this._idleTimeout = -1;
    this._onTimeout = null;
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [Symbol.toPrimitive](): number {
    if (!this._destroyed) numbered.set(String(this.asyncId()), this);
    return this.asyncId();
  }

  #arm(delay: number): void {
    const earlier = this.#timer;
    const nodeTimer = (): void => this.#fire();
    this.#timer = this.#reactor.setTimeout(nodeTimer, delay);
    if (!this.#ref) this.#timer.unref();
    earlier?.close();
  }

  #fire(): void {
    const start = this._repeat ? this.#reactor.now() : 0;
    try {
      if (this.#callback && !this._destroyed)
        this.enter(this.#callback, this, ...(this._timerArgs ?? []));
    } finally {
      if (this._repeat && this._idleTimeout !== -1 && !this._destroyed) {
        // As in Node, the next period counts from the start of this call.
        const period = Math.trunc((this._idleTimeout = this._repeat));
        this.#arm(Math.max(0, Math.ceil(start + period - this.#reactor.now())));
      } else if (this.#timer?.closed) {
        this.#end();
      }
    }
  }

  #end(): void {
    this.#timer?.close();
    if (this._destroyed) return;
    this._destroyed = true;
    if (numbered.size > 0) numbered.delete(String(this.asyncId()));
    this.emitDestroy();
  }
}

function toDelay(delay: unknown): number {
  if (typeof delay === 'number' && delay >= 0 && delay <= TIMEOUT_MAX) return Math.max(1, delay);
  if (delay === undefined) return 1;
  // Node coerces the rest and warns of some, each version in its own way.
  const probe = nodeTimers.setTimeout(() => undefined, delay as number);
  const { _idleTimeout } = probe as unknown as Timeout;
  nodeTimers.clearTimeout(probe);
  return _idleTimeout;
}
