import type { Clock } from './clock';
import { type Handle, type Handler, LoopHandle, type Refs } from '../handle';
import type { HandleSubject } from '../handle-info';
import type { Ranked } from './heap';
import type { TimerPhase } from '../host';
import type { Invoker } from '../invoker';
import { before, Deadline } from './rank';
import { Scope } from '../../async/scope';
import type { WaitLimit } from '../wait/limit';
import { TimerQueue } from './queue';
import { TimerSlack } from './slack';

// When one pass fires a crowd of timers, waking for each of the next would cost more than they do.
// So the next wait is not cut shorter than this, unless the program has asked for fractions.
const CROWD = 8;
const CROWDED_WAIT_MS = 0.5;

const deadline = new Deadline();

/** Timers fire never early, in deadline order and then creation order. */
export class Timers implements TimerPhase {
  readonly refs: Refs;
  readonly queue = new TimerQueue<Timer>();
  readonly #clock: Clock;
  readonly #invoker: Invoker;
  /** Counts each setting of a timer, and each rearming of an interval. */
  #serial = 0;
  /** Timers armed after this one sit out the coming pass, so that none can rearm itself for ever. */
  #lastAdmitted = 0;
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
    deadline.milliseconds = this.#clock.now() + delay;
    deadline.writeTo(timer);
    if (!Number.isInteger(delay)) {
      // By default the kernel may add 50 µs, which matters only to someone who counts fractions.
      this.#slack.tighten();
      this.#crowded = false;
    }
    this.queue.insert(timer);
    return timer;
  }

  admit(): void {
    this.#lastAdmitted = this.#serial;
  }

  /** Ends the wait at the next deadline. */
  limitWait(limit: WaitLimit): void {
    const next = this.queue.peek();
    if (!next) return;
    const clock = this.#clock;
    const left = deadline.readFrom(next).milliseconds - clock.now();
    if (left <= 0) limit.shorten(0);
    else if (clock.patience) limit.shorten(clock.patience(deadline.readFrom(next).milliseconds));
    else limit.shorten(this.#crowded ? Math.max(left, CROWDED_WAIT_MS) : left);
  }

  /** Tells a virtual clock that the wait for the next deadline has passed quietly. */
  idle(): void {
    const next = this.queue.peek();
    if (next) this.#clock.idle?.(deadline.readFrom(next).milliseconds);
  }

  dispatch(): void {
    const { stats } = this.#invoker.monitor;
    const earlier = stats.handlers;
    if (this.queue.peek()) this.#fireDue();
    this.#crowded = stats.handlers - earlier >= CROWD && !this.#slack.tight;
    this.admit();
  }

  handles(): LoopHandle[] {
    return this.queue.items().sort((a, b) => (before(a, b) ? -1 : 1));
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
      const lag = time - deadline.readFrom(timer).milliseconds;
      if (lag < 0 || timer.armedAs() > this.#lastAdmitted) return;
      stats.lag = lag;
      if (stats.lag > stats.maxLag) stats.maxLag = stats.lag;
      if (timer instanceof Interval) timer.rearm(this.#clock, ++this.#serial);
      else timer.close();
      this.#invoker.invoke(timer.handler, undefined, timer);
    }
  }
}

class Timer extends LoopHandle<Timers, void> implements Ranked {
  high = 0;
  low = 0;
  index = -1;
  readonly id: number;

  constructor(source: Timers, id: number, handler: Handler) {
    super(source, handler);
    this.id = id;
  }

  armedAs(): number {
    return this.id;
  }

  override scope(): Scope | null {
    // A timeout has closed by the time of its only call.
    return this.closed && this.captured === undefined ? Scope.emptyForOneCall() : super.scope();
  }

  subject(): HandleSubject {
    return { type: 'timeout', deadline: deadline.readFrom(this).milliseconds };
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
    const last = deadline.readFrom(this).milliseconds;
    const next = last + this.#period * (Math.floor((time - last) / this.#period) + 1);
    deadline.milliseconds = Number.isFinite(next) ? next : time;
    deadline.writeTo(this);
    this.#serial = serial;
    this.source.queue.insert(this);
  }

  override subject(): HandleSubject {
    return { type: 'interval', deadline: deadline.readFrom(this).milliseconds };
  }
}
