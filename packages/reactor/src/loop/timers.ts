import type { Clock } from './clock';
import { type Handle, type Handler, LoopHandle, type Refs } from './handle';
import type { Subject } from './handle-info';
import type { Ranked } from './heap';
import type { Invoker } from './invoker';
import type { Timeout } from './timeout';
import { TimerQueue } from './timer-queue';
import { TimerSlack } from './timer-slack';

// When one pass fires a crowd of timers, waking for each of the next would cost more than they do.
// So the next wait is not cut shorter than this, unless the program has asked for fractions.
const CROWD = 8;
const CROWDED_WAIT_MS = 0.5;

/** Timers fire never early, in deadline order and then creation order. */
export class Timers {
  readonly refs: Refs;
  readonly queue = new TimerQueue<Timer>();
  onAdd: (() => void) | undefined;
  readonly #clock: Clock;
  readonly #invoker: Invoker;
  /** Counts each setting of a timer, and each rearming of an interval. */
  #serial = 0;
  /** Timers armed after this one sit out the coming pass, so that none can rearm itself for ever. */
  #lastAdmitted = 0;
  #holding = false;
  #crowded = false;
  readonly #slack = new TimerSlack();

  constructor(clock: Clock, refs: Refs, invoker: Invoker) {
    this.#clock = clock;
    this.refs = refs;
    this.#invoker = invoker;
  }

  add(handler: Handler, delay: number, repeats: boolean): Handle {
    const id = ++this.#serial;
    const timer = repeats ? new Interval(this, id, handler, delay) : new Timer(this, id, handler);
    timer.deadline = this.#clock.now() + delay;
    if (!Number.isInteger(delay)) {
      // By default the kernel may add 50 µs, which matters only to someone who counts fractions.
      this.#slack.tighten();
      this.#crowded = false;
    }
    this.queue.insert(timer);
    this.onAdd?.();
    return timer;
  }

  beginTurn(): void {
    if (!this.#holding) this.#lastAdmitted = this.#serial;
    this.#holding = false;
  }

  /** Makes the timers set since the last pass sit out the next one too. */
  holdNewOnes(): void {
    this.#holding = true;
  }

  /** Ends the wait at the next deadline. */
  limit(timeout: Timeout): void {
    const next = this.queue.peek();
    if (!next) return;
    const clock = this.#clock;
    const left = next.deadline - clock.now();
    if (left <= 0) timeout.limit(0);
    else if (clock.patience) timeout.limit(clock.patience(next.deadline));
    else timeout.limit(this.#crowded ? Math.max(left, CROWDED_WAIT_MS) : left);
  }

  /** Tells a virtual clock that the wait for the next deadline has passed quietly. */
  idle(): void {
    const next = this.queue.peek();
    if (next) this.#clock.idle?.(next.deadline);
  }

  dispatch(): void {
    const { stats } = this.#invoker.monitor;
    const before = stats.handlers;
    if (this.queue.peek()) this.#fireDue();
    this.#crowded = stats.handlers - before >= CROWD && !this.#slack.tight;
    this.#lastAdmitted = this.#serial;
  }

  handles(): LoopHandle[] {
    return this.queue.items().sort((a, b) => a.deadline - b.deadline);
  }

  restoreSlack(): void {
    this.#slack.restore();
  }

  #fireDue(): void {
    const time = this.#clock.now();
    const { stats } = this.#invoker.monitor;
    for (
      let timer = this.queue.peek();
      timer && !this.#invoker.failure;
      timer = this.queue.peek()
    ) {
      if (timer.deadline > time || timer.armedAs() > this.#lastAdmitted) return;
      stats.lag = time - timer.deadline;
      if (stats.lag > stats.maxLag) stats.maxLag = stats.lag;
      if (timer instanceof Interval) timer.rearm(this.#clock, ++this.#serial);
      else timer.close();
      this.#invoker.invoke(timer.handler, undefined, timer);
    }
  }
}

class Timer extends LoopHandle<Timers> implements Ranked {
  deadline = NaN;
  index = -1;
  readonly id: number;
  readonly handler: Handler;

  constructor(source: Timers, id: number, handler: Handler) {
    super(source);
    this.id = id;
    this.handler = handler;
  }

  armedAs(): number {
    return this.id;
  }

  subject(): Subject {
    return { type: 'timeout', deadline: this.deadline };
  }

  protected detach(): void {
    this.source.queue.remove(this);
  }
}

class Interval extends Timer {
  readonly #period: number;
  #serial = this.id;

  constructor(source: Timers, id: number, handler: Handler, period: number) {
    super(source, id, handler);
    this.#period = period;
  }

  override armedAs(): number {
    return this.#serial;
  }

  /** Moves to the next tick that is in its phase, skipping those that it has missed. */
  rearm(clock: Clock, serial: number): void {
    this.source.queue.remove(this);
    const time = clock.now();
    const next =
      this.deadline + this.#period * (Math.floor((time - this.deadline) / this.#period) + 1);
    this.deadline = Number.isFinite(next) ? next : time;
    this.#serial = serial;
    this.source.queue.insert(this);
  }

  override subject(): Subject {
    return { type: 'interval', deadline: this.deadline };
  }
}
