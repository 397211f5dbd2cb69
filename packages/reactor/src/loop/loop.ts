import type { Poller } from '../pollers/poller';
import type { Clock } from './clock';
import { Deferred } from './deferred';
import { FdWatchers, type OnClosedFd } from './fd-watchers';
import { Refs } from './handle';
import { HandlerList } from './handler-list';
import type { Invoker } from './invoker';
import { SignalWatchers } from './signal-watchers';
import { Timeout } from './timeout';
import { Timers } from './timers';

/** The sources of events, and the turn that serves them. */
export class Loop {
  readonly refs = new Refs();
  readonly beforeWait = new HandlerList(this.refs);
  readonly afterWait = new HandlerList(this.refs);
  readonly holds = new HandlerList(this.refs);
  readonly invoker: Invoker;
  readonly signals: SignalWatchers;
  readonly fds: FdWatchers;
  readonly timers: Timers;
  readonly deferred: Deferred;
  readonly #poller: Poller;
  readonly #timeout = new Timeout();
  #closed = false;

  constructor(poller: Poller, clock: Clock, invoker: Invoker, onClosedFd: OnClosedFd) {
    this.#poller = poller;
    this.invoker = invoker;
    this.signals = new SignalWatchers(this.refs, invoker);
    this.fds = new FdWatchers(poller, this.refs, invoker, onClosedFd);
    this.timers = new Timers(clock, this.refs, invoker);
    this.deferred = new Deferred(this.refs, invoker);
  }

  /**
   * @param patience Limits the wait for the caller. Asked after the hooks have run.
   * @returns Whether the wait ended only because that patience ran out.
   */
  turn(patience: (timeout: Timeout) => void): boolean {
    this.timers.beginTurn();
    this.beforeWait.dispatch(this.invoker);
    // A continuation that cannot run yet must not be slept on. Left pending, these cut the wait.
    if (this.invoker.runsTicks) this.deferred.dispatch();
    if (this.#closed || this.invoker.failure) return false;

    const waitsForCaller = this.#setTimeout(patience);
    const timeout = this.#timeout.toTimespec();
    const outcome = this.#poller.wait(timeout, this.signals.waitMask, this.fds.beginWait());
    this.signals.collect(outcome);
    this.afterWait.dispatch(this.invoker);

    this.signals.dispatch();
    this.fds.dispatch();
    this.timers.dispatch();
    this.deferred.dispatch();
    return waitsForCaller && outcome === 'timeout';
  }

  close(): void {
    this.#closed = true;
    const { beforeWait, afterWait, holds, signals, fds, timers, deferred } = this;
    for (const source of [beforeWait, afterWait, holds, signals, fds, timers, deferred])
      source.close();
    this.#poller.close();
  }

  /** Returns whether the caller's limit is the shortest. */
  #setTimeout(patience: (timeout: Timeout) => void): boolean {
    const timeout = this.#timeout;
    timeout.milliseconds = this.deferred.pending || this.signals.pending ? 0 : Infinity;
    this.timers.limit(timeout);
    const own = timeout.milliseconds;
    patience(timeout);
    return timeout.milliseconds < own;
  }
}
