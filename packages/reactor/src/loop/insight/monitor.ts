import { now } from '@pselect/core';
import type { TransferName } from '../../transfer/choose';
import type { Handler, LoopHandle } from '../handle';
import type { HandleSubject } from '../handle-info';
import { nameOf } from './label';
import type { Tracer } from './tracer';

/**
 * Counters since the reactor was made. Times are in milliseconds. Reading the clock around every
 * handler has a price, so three of them exist only with `reactor.timing`, and count from its start.
 */
export interface ReactorStats {
  readonly turns: number;
  /** How many times a handler was called. */
  readonly handlers: number;
  /** Time in the poller. */
  readonly waitTime?: number;
  /** Time in handlers and the continuations that they queued. Node's own callbacks are in neither. */
  readonly workTime?: number;
  /** How late the most recent timers were. */
  readonly lag: number;
  /** The most that a timer has been late. */
  readonly maxLag: number;
  /** How many calls took `slowHandlerThreshold` or longer. */
  readonly slowHandlers?: number;
  /** How streams' bytes cross the kernel: `'plain'` if that was chosen, or AIO is not to be had. */
  readonly transfer?: TransferName;
}

/** A call that held the loop up. */
export interface SlowHandler extends HandleSubject {
  /** The name of the function, which may be empty. */
  readonly handler: string;
  /** In milliseconds, with its continuations. */
  readonly duration: number;
}

/** Keeps the counters. Each phase ends where the next begins, so it reads the clock once for each. */
export class Monitor {
  readonly stats = {
    turns: 0,
    handlers: 0,
    waitTime: 0,
    workTime: 0,
    lag: 0,
    maxLag: 0,
    slowHandlers: 0,
  };
  readonly tracer: Tracer | undefined;
  #timing = false;
  /** When the current phase began. */
  #mark = NaN;
  readonly #slowThreshold: number;
  readonly #onSlow: (slow: SlowHandler) => void;

  constructor(
    slowThreshold: number,
    onSlow: (slow: SlowHandler) => void,
    tracer: Tracer | undefined,
  ) {
    this.#slowThreshold = slowThreshold;
    this.#onSlow = onSlow;
    this.tracer = tracer;
  }

  get timing(): boolean {
    return this.#timing;
  }

  set timing(timing: boolean) {
    if (!this.#timing) this.#mark = now();
    this.#timing = timing || this.tracer !== undefined;
  }

  snapshot(): ReactorStats {
    const { turns, handlers, lag, maxLag } = this.stats;
    return this.#timing ? { ...this.stats } : { turns, handlers, lag, maxLag };
  }

  turnBegan(): void {
    this.stats.turns++;
    if (this.#timing) this.#mark = now();
  }

  waitEnded(outcome: string): void {
    if (!this.#timing) return;
    const start = this.#mark;
    this.#mark = now();
    this.stats.waitTime += this.#mark - start;
    this.tracer?.record('wait', outcome, -1, start, this.#mark);
  }

  handlerEnded(handler: Handler<never>, handle: LoopHandle | undefined): void {
    this.stats.handlers++;
    if (!this.#timing) return;
    const start = this.#mark;
    this.#mark = now();
    this.stats.workTime += this.#mark - start;
    if (this.tracer || this.#mark - start >= this.#slowThreshold)
      this.#report(handler, handle, start);
  }

  #report(handler: Handler<never>, handle: LoopHandle | undefined, start: number): void {
    const name = nameOf(handler);
    const subject = handle?.subject() ?? { type: 'deferred' };
    this.tracer?.record(subject.signal ?? subject.type, name, subject.fd ?? -1, start, this.#mark);
    const duration = this.#mark - start;
    if (duration < this.#slowThreshold) return;
    this.stats.slowHandlers++;
    this.#onSlow({ ...subject, handler: name, duration });
    // The listener's time is not the next handler's.
    this.#mark = now();
  }
}
