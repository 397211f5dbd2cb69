import { uvLoop } from '@pselect/core/internal';
import { READABLE } from '../../pollers/poller';
import { Doorbell } from './doorbell';
import type { FdWatcher, FdWatchers } from '../fd-watchers';
import type { ReactorStats } from '../insight/monitor';
import { unscoped } from '../../async/scope';
import { canRunTicks } from './ticks';
import type { WaitLimit } from '../wait/limit';

/**
 * Node's loop as one more source of events. Our wait covers its fds and timers, and it gets the
 * thread only when it has work, so it never sleeps.
 */
export class NodeGuest {
  readonly #doorbell: Doorbell;
  readonly #watcher: FdWatcher;
  #hasIo = false;
  /** libuv's last answer, and how many handlers had run by then. */
  #timeout = 0;
  #askedAfter = -1;
  readonly #stats: ReactorStats;

  /** @param takeOver Called each time Node's loop hands the thread to us. */
  constructor(fds: FdWatchers, stats: ReactorStats, takeOver: () => void) {
    this.#stats = stats;
    // Opened now rather than by run(), when it could take the number of a watched, closed fd.
    this.#doorbell = new Doorbell(takeOver);
    const nodeHasIo = (): void => void (this.#hasIo = true);
    this.#watcher = fds.add(uvLoop.fd, READABLE, unscoped(nodeHasIo));
    this.#watcher.pause().unref();
  }

  /**
   * Hosts Node's loop.
   * @param keepAlive Whether the thread must go on when Node has nothing left to wait for.
   */
  admit(keepAlive: boolean): void {
    this.#watcher.resume();
    this.#doorbell.setRef(keepAlive);
    this.#doorbell.ring();
  }

  /** Leaves Node's loop to wait by itself again. */
  dismiss(): void {
    this.#watcher.pause();
    this.#doorbell.setRef(false);
  }

  /** Arranges to be called again, after the caller has returned and Node has done its work. */
  giveWay(): void {
    this.#hasIo = false;
    this.#askedAfter = -1;
    if (!this.#watcher.paused) this.#doorbell.ring();
  }

  /** Ends the wait when Node has work that no fd will announce. */
  limitWait(limit: WaitLimit): void {
    // Only a handler can have given Node work since hasWork() asked.
    if (this.#askedAfter !== this.#stats.handlers) this.#ask();
    if (this.#hasIo) limit.shorten(0);
    else if (this.#timeout >= 0) limit.shorten(this.#timeout);
  }

  hasWork(): boolean {
    return this.#hasIo || !canRunTicks || this.#ask() === 0;
  }

  /** Whether Node is waiting for anything of its own. */
  isAlive(): boolean {
    this.#doorbell.setRef(false);
    const alive = uvLoop.isAlive();
    this.#doorbell.setRef(true);
    return alive;
  }

  close(): void {
    this.#watcher.pause();
    this.#doorbell.close();
  }

  #ask(): number {
    this.#askedAfter = this.#stats.handlers;
    return (this.#timeout = uvLoop.timeout());
  }
}
