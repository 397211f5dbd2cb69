import timers from 'node:timers';
import type { Handle } from '../loop/handle';
import type { Labelled } from '../loop/insight/label';
import type { Company } from '../loop/loop';
import type { Reactor } from '../loop/reactor';
import { CallbackScope } from './callback-scope';
import { joinCompany } from './timer-company';

const TIMEOUT_MAX = 2 ** 31 - 1;
const MANUAL_DESTROY = { requireManualDestroy: true };
const { apply } = Reflect;
const NOTES_ORIGINS = process.env.PSELECT_STACKS === '1';

/** Node's own functions, which still judge arguments and serve its internal timers. */
export const nodeTimers = { setTimeout: timers.setTimeout, clearTimeout: timers.clearTimeout };

export type Callback = (...args: unknown[]) => unknown;

/** The timers whose number has been taken, which `clearTimeout` must accept. */
export const numbered = new Map<string, Timeout>();

/** The timer whose callback is running. The reactor has let go of it, but Node would count it. */
let firing: Timeout | undefined;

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
  /** A timer that is refreshed after it has ended starts a new life, in the refresher's context. */
  #scope: CallbackScope = this;
  readonly #reactor: Reactor;
  readonly #handler: (() => void) & Labelled & { company?: Company };

  constructor(
    reactor: Reactor,
    callback: Callback,
    delay: unknown,
    args: unknown[],
    repeats: boolean,
  ) {
    super('Timeout', MANUAL_DESTROY);
    this._idleTimeout = toDelay(delay);
    this._timerArgs = args.length > 0 ? args : undefined;
    this._repeat = repeats ? this._idleTimeout : null;
    this.#callback = callback;
    this.#reactor = reactor;
    this.#handler = () => this.#scope.enter(this.#fire, this);
    this.#handler.label = callback.name;
    if (NOTES_ORIGINS) this.#handler.origin = new Error();
    this.#arm(Math.trunc(this._idleTimeout));
  }

  get _onTimeout(): Callback | null {
    return #callback in this ? this.#callback : null;
  }

  set _onTimeout(callback: Callback | null) {
    this.#callback = callback;
    if (!callback) this.#end();
  }

  /** Starts its delay again, even if it has fired, but not if it has been cleared. */
  refresh(): this {
    if (this._idleTimeout < 0 || !this.#callback) return this;
    if (this._destroyed) this.#scope = new CallbackScope('Timeout', MANUAL_DESTROY);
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
    // An async hook's `init` gets the timer before it has its fields.
    return #ref in this ? this.#ref : true;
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
    const id = this.#scope.asyncId();
    if (!this._destroyed) numbered.set(`${id}`, this);
    return id;
  }

  /** Whether a ref'd timer is in its callback, and has been neither cleared nor refreshed. */
  static isFinishing(): boolean {
    return firing !== undefined && firing.#ref && !firing._destroyed && firing.#timer!.closed;
  }

  #arm(delay: number): void {
    const earlier = this.#timer;
    this.#timer = this.#reactor.setTimeout(this.#handler, delay);
    this.#handler.company = joinCompany(delay, this.#reactor.now());
    if (!this.#ref) this.#timer.unref();
    earlier?.close();
  }

  #fire(): void {
    const start = this._repeat ? this.#reactor.now() : undefined;
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    firing = this;
    try {
      if (this.#callback && !this._destroyed) apply(this.#callback, this, this._timerArgs ?? []);
    } finally {
      firing = undefined;
      if (this._repeat && this._idleTimeout !== -1 && !this._destroyed) {
        // As in Node, the next period counts from the start of this call.
        const spent = start === undefined ? 0 : this.#reactor.now() - start;
        const period = Math.trunc((this._idleTimeout = this._repeat));
        this.#arm(period > spent ? Math.ceil(period - spent) : 0);
      } else if (this.#timer?.closed) {
        this.#end();
      }
    }
  }

  #end(): void {
    this.#timer?.close();
    if (this._destroyed) return;
    this._destroyed = true;
    if (numbered.size > 0) numbered.delete(`${this.#scope.asyncId()}`);
    this.#scope.emitDestroy();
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
