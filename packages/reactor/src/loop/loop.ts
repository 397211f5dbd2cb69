import { isShortage } from '@pselect/core/internal';
import type { Poller, WaitOutcome } from '../pollers/poller';
import { Backstop } from './wait/backstop';
import { Brake } from './wait/brake';
import type { Clock } from './timers/clock';
import { Deferred } from './deferred';
import { FdWatchers, type OnClosedFd } from './fd-watchers';
import { type LoopHandle, Refs } from './handle';
import { HandlerList } from './handler-list';
import type { Invoker } from './invoker';
import { SignalWatchers } from './signals/watchers';
import { Timeout } from './wait/limit';
import { Timers } from './timers/timers';

/** Timers that Node would fire in one pass, with no immediate between them. */
export interface Company {
  /** Milliseconds from the first one's deadline to the last one's. */
  readonly spread: number;
}

/** The sources of events, and the turn that serves them. */
export class Loop {
  readonly refs = new Refs();
  readonly beforeWait = new HandlerList(this.refs, { type: 'beforeWait' });
  readonly afterWait = new HandlerList(this.refs, { type: 'afterWait' });
  readonly holds = new HandlerList(this.refs, { type: 'hold' });
  readonly invoker: Invoker;
  readonly signals: SignalWatchers;
  readonly fds: FdWatchers;
  readonly timers: Timers;
  readonly deferred: Deferred;
  readonly backstop: Backstop;
  readonly #poller: Poller;
  readonly #brake = new Brake();
  readonly #timeout = new Timeout();
  #closed = false;

  constructor(poller: Poller, clock: Clock, invoker: Invoker, onClosedFd: OnClosedFd) {
    this.#poller = poller;
    this.backstop = new Backstop(poller);
    this.invoker = invoker;
    this.signals = new SignalWatchers(this.refs, invoker);
    this.fds = new FdWatchers(poller, this.refs, invoker, onClosedFd);
    this.timers = new Timers(clock, this.refs, invoker);
    this.deferred = new Deferred(this.refs, invoker);
  }

  /**
   * @param patience Limits the wait for the caller. Asked after the hooks have run.
   * @returns Whether nothing happened before that patience ran out.
   */
  turn(patience: (timeout: Timeout) => void): boolean {
    this.invoker.monitor.turnBegan();
    this.timers.beginTurn();
    // Node's order is timers, I/O, immediates, and its immediates run between our turns.
    const timersFirst = this.invoker.standingIn;
    if (timersFirst) this.timers.dispatch();
    this.beforeWait.dispatch(this.invoker);
    // A continuation that cannot run yet must not be slept on. Left pending, these cut the wait.
    if (this.invoker.runsTicks) this.deferred.dispatch();
    if (this.#closed || this.invoker.failure) return false;

    const hadWork = this.deferred.pending || this.signals.pending;
    const waitsForTimer = this.#setTimeout(hadWork, patience);
    const outcome = this.#wait();
    this.signals.collect(outcome);
    this.#brake.afterWait(outcome === 'interrupted' && !this.signals.pending);
    this.invoker.monitor.waitEnded(outcome);
    if (outcome === 'timeout' && waitsForTimer) this.timers.idle();
    this.afterWait.dispatch(this.invoker);

    this.signals.dispatch();
    this.fds.dispatch();
    if (!timersFirst) this.timers.dispatch();
    this.deferred.dispatch();
    return outcome === 'timeout' && !waitsForTimer && !hadWork;
  }

  /** Every open handle. */
  handles(): LoopHandle[] {
    const { signals, fds, timers, holds, beforeWait, afterWait } = this;
    return [signals, fds, timers, holds, beforeWait, afterWait].flatMap((source) => [
      ...source.handles(),
    ]);
  }

  close(): void {
    this.#closed = true;
    for (const handle of this.handles()) handle.close();
    this.deferred.close();
    this.timers.restoreSlack();
    this.backstop.close();
    this.#poller.close();
  }

  #wait(): WaitOutcome {
    try {
      return this.backstop.wait(this.#timeout, this.signals.waitMask, this.fds.beginWait());
    } catch (error) {
      if (isShortage(error)) {
        this.#brake.afterShortage();
        return 'interrupted';
      }
      // A loop that cannot wait would spin, so this ends the run even with an 'error' listener.
      if (!this.invoker.attended) throw error;
      this.invoker.failure = { error };
      return 'interrupted';
    }
  }

  /** Returns whether it is a timer that ends the wait. */
  #setTimeout(hasWork: boolean, patience: (timeout: Timeout) => void): boolean {
    const timeout = this.#timeout;
    timeout.milliseconds = hasWork ? 0 : Infinity;
    patience(timeout);
    const others = timeout.milliseconds;
    this.timers.limit(timeout);
    if (timeout.milliseconds >= others) return false;
    if (this.invoker.standingIn && timeout.milliseconds > 0) {
      const { company } = this.timers.queue.peek()!.handler as { company?: Company };
      if (company) timeout.milliseconds = Math.min(others, timeout.milliseconds + company.spread);
    }
    return true;
  }
}
