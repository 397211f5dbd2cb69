import { now } from '@pselect/core';
import { type Handle, type Handler, LoopHandle, type Refs } from './handle';
import type { Invoker } from './invoker';
import { type Queued, TimerQueue } from './timer-queue';

/** Timers fire never early, in deadline order and then creation order. */
export class Timers {
  readonly #queue = new TimerQueue<Timer>();
  readonly #refs: Refs;
  readonly #invoker: Invoker;
  #lastId = 0;
  #turn = 0;

  constructor(refs: Refs, invoker: Invoker) {
    this.#refs = refs;
    this.#invoker = invoker;
  }

  add(handler: Handler, delay: number, repeats: boolean): Handle {
    const timer = new Timer(this.#refs, this.#queue, ++this.#lastId, handler, repeats ? delay : -1);
    this.#arm(timer, now() + delay);
    return timer;
  }

  /** Timers set from here on sit out the coming pass, so that none can rearm itself for ever. */
  beginTurn(): void {
    this.#turn++;
  }

  /** Milliseconds until the next deadline. */
  timeout(): number {
    const next = this.#queue.peek();
    return next ? Math.max(0, next.deadline - now()) : Infinity;
  }

  dispatch(): void {
    let timer = this.#queue.peek();
    if (!timer) return;
    const time = now();
    while (timer && timer.deadline <= time && timer.turn !== this.#turn && !this.#invoker.failure) {
      if (timer.period < 0) {
        timer.close();
      } else {
        this.#queue.remove(timer);
        this.#arm(timer, nextTick(timer, now()));
      }
      this.#invoker.invoke(timer.handler, undefined);
      timer = this.#queue.peek();
    }
  }

  close(): void {
    for (let timer = this.#queue.peek(); timer; timer = this.#queue.peek()) timer.close();
  }

  #arm(timer: Timer, deadline: number): void {
    timer.deadline = deadline;
    timer.turn = this.#turn;
    this.#queue.insert(timer);
  }
}

/** The first tick after `time` that is in the interval's phase. Missed ticks are skipped. */
function nextTick({ deadline, period }: Timer, time: number): number {
  const next = deadline + period * (Math.floor((time - deadline) / period) + 1);
  return Number.isFinite(next) ? next : time;
}

class Timer extends LoopHandle implements Queued {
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

  protected detach(): void {
    this.#queue.remove(this);
  }
}
