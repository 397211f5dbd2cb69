import { setTimerSlack } from '@pselect/core/internal';
import type { Clock } from './clock';
import { type Handle, type Handler, LoopHandle, type Refs } from './handle';
import type { Subject } from './handle-info';
import type { Ranked } from './heap';
import type { Invoker } from './invoker';
import type { Timeout } from './timeout';
import { TimerQueue } from './timer-queue';

/** Timers fire never early, in deadline order and then creation order. */
export class Timers {
  readonly #queue = new TimerQueue<Timer>();
  readonly #clock: Clock;
  readonly #refs: Refs;
  readonly #invoker: Invoker;
  #lastId = 0;
  #turn = 0;
  #holding = false;
  #usualSlack: number | undefined;
  onAdd: (() => void) | undefined;

  constructor(clock: Clock, refs: Refs, invoker: Invoker) {
    this.#clock = clock;
    this.#refs = refs;
    this.#invoker = invoker;
  }

  add(handler: Handler, delay: number, repeats: boolean): Handle {
    const timer = new Timer(this.#refs, this.#queue, ++this.#lastId, handler, repeats ? delay : -1);
    timer.deadline = this.#clock.now() + delay;
    // By default the kernel may add 50 µs, which matters only to someone who counts fractions.
    if (!Number.isInteger(delay)) this.#usualSlack ??= setTimerSlack(1);
    this.#arm(timer);
    this.onAdd?.();
    return timer;
  }

  /** Timers set from here on sit out the coming pass, so that none can rearm itself for ever. */
  beginTurn(): void {
    if (!this.#holding) this.#turn++;
    this.#holding = false;
  }

  /** Makes the timers set since the last pass sit out the next one too. */
  holdNewOnes(): void {
    this.#holding = true;
  }

  /** Ends the wait at the next deadline. */
  limit(timeout: Timeout): void {
    const next = this.#queue.peek();
    if (!next) return;
    const clock = this.#clock;
    const left = next.deadline - clock.now();
    timeout.limit(left > 0 && clock.patience ? clock.patience(next.deadline) : left);
  }

  /** Tells a virtual clock that the wait for the next deadline has passed quietly. */
  idle(): void {
    const next = this.#queue.peek();
    if (next) this.#clock.idle?.(next.deadline);
  }

  dispatch(): void {
    if (this.#queue.peek()) this.#fireDue();
    this.#turn++;
  }

  #fireDue(): void {
    let timer = this.#queue.peek();
    const time = this.#clock.now();
    const { stats } = this.#invoker.monitor;
    while (timer && timer.deadline <= time && timer.turn !== this.#turn && !this.#invoker.failure) {
      stats.lag = time - timer.deadline;
      if (stats.lag > stats.maxLag) stats.maxLag = stats.lag;
      if (timer.period < 0) {
        timer.close();
      } else {
        this.#queue.remove(timer);
        timer.advance(this.#clock);
        this.#arm(timer);
      }
      this.#invoker.invoke(timer.handler, undefined, timer);
      timer = this.#queue.peek();
    }
  }

  handles(): LoopHandle[] {
    return this.#queue.items().sort((a, b) => a.deadline - b.deadline);
  }

  restoreSlack(): void {
    if (this.#usualSlack !== undefined) setTimerSlack(this.#usualSlack);
  }

  #arm(timer: Timer): void {
    timer.turn = this.#turn;
    this.#queue.insert(timer);
  }
}

class Timer extends LoopHandle implements Ranked {
  deadline = NaN;
  index = -1;
  /** The turn in which it was armed. */
  turn = 0;
  readonly id: number;
  readonly handler: Handler;
  /** Negative if it fires once. */
  readonly period: number;
  readonly #queue: TimerQueue<Timer>;

  constructor(refs: Refs, queue: TimerQueue<Timer>, id: number, handler: Handler, period: number) {
    super(refs);
    this.#queue = queue;
    this.id = id;
    this.handler = handler;
    this.period = period;
  }

  /** Moves to the next tick that is in the interval's phase, skipping those that it has missed. */
  advance(clock: Clock): void {
    const { deadline, period } = this;
    const time = clock.now();
    const next = deadline + period * (Math.floor((time - deadline) / period) + 1);
    this.deadline = Number.isFinite(next) ? next : time;
  }

  subject(): Subject {
    return { type: this.period < 0 ? 'timeout' : 'interval', deadline: this.deadline };
  }

  protected detach(): void {
    this.#queue.remove(this);
  }
}
