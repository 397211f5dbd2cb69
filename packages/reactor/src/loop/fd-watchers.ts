import { constants } from 'node:os';
import { isOpen, type SystemError } from '@pselect/core';
import {
  checkFd,
  type OptionNames,
  systemError,
  warnOfUnknown,
  wrongNumber,
} from '@pselect/core/internal';
import { CLOSED, type Poller, READABLE, type ReportReady, WRITABLE } from '../pollers/poller';
import type { Batch } from '../transfer/batch';
import { type Handle, type Handler, LoopHandle, type Refs } from './handle';
import type { HandleSubject } from './handle-info';
import type { Invoker } from './invoker';

/** Calls its handler in every turn in which its fd is ready. It never closes the fd. */
export interface FdWatcher extends Handle {
  readonly fd: number;
  /** True after `pause()`, until `resume()`. */
  readonly paused: boolean;
  /** Stops the calls at once, until `resume()`. A paused watcher still keeps `run()` going. */
  pause(): this;
  /** Undoes `pause()`. */
  resume(): this;
}

/** Options of `onReadable`, `onWritable` and `onExceptional`. */
export interface WatchOptions {
  /**
   * Of the watchers that are ready in one turn, those with a higher priority are called first.
   * @default 0
   */
  readonly priority?: number | undefined;
}

const WATCH_OPTIONS: OptionNames<WatchOptions> = { priority: true };

/** Told of an fd that was found closed, and of the watchers that ended with it. */
export type OnClosedFd = (error: SystemError, ended: readonly FdWatcher[]) => void;

/** Keeps the poller's interest in step with the watchers, and calls those that are ready. */
export class FdWatchers {
  /** The first watcher of each fd. */
  readonly #byFd: (Watcher | undefined)[] = [];
  /** The last wait's results: an fd, then its events. */
  readonly #ready: number[] = [];
  #readyLength = 0;
  #waits = 0;
  /** How many watchers have a priority. With none, nothing is sorted. */
  #ranked = 0;

  readonly #poller: Poller;
  readonly refs: Refs;
  readonly #invoker: Invoker;
  readonly #batch: Batch;
  readonly #onClosedFd: OnClosedFd;

  constructor(poller: Poller, refs: Refs, invoker: Invoker, batch: Batch, onClosedFd: OnClosedFd) {
    this.#batch = batch;
    this.#poller = poller;
    this.refs = refs;
    this.#invoker = invoker;
    this.#onClosedFd = onClosedFd;
  }

  add(fd: number, event: number, handler: Handler<number>, options?: WatchOptions): FdWatcher {
    checkFd(fd);
    const priority = priorityOf(event, options);
    if (!isOpen(fd)) throw badFd(fd, 'cannot watch an fd that is not open');
    const watcher = new Watcher(this, fd, event, handler, this.#waits, priority);
    if (priority !== 0) this.#ranked++;

    // A gap would turn the array into a slow dictionary.
    while (this.#byFd.length <= fd) this.#byFd.push(undefined);
    let last = this.#byFd[fd];
    while (last?.next) last = last.next;
    if (last) last.next = watcher;
    else this.#byFd[fd] = watcher;

    this.updateInterest(fd);
    return watcher;
  }

  /** The watcher keeps its `next`, so that a dispatch standing on it can go on. */
  remove(watcher: Watcher): void {
    if (watcher.priority !== 0) this.#ranked--;
    let previous = this.#byFd[watcher.fd]!;
    if (previous === watcher) {
      this.#byFd[watcher.fd] = watcher.next;
    } else {
      while (previous.next !== watcher) previous = previous.next!;
      previous.next = watcher.next;
    }
    if (!watcher.paused) this.updateInterest(watcher.fd);
  }

  updateInterest(fd: number): void {
    let interest = 0;
    for (let watcher = this.#byFd[fd]; watcher; watcher = watcher.next) {
      if (!watcher.paused) interest |= watcher.event;
    }
    this.#poller.watch(fd, interest);
  }

  /** Forgets the last wait's results, and returns the function that collects the next one's. */
  beginWait(): ReportReady {
    this.#waits++;
    this.#readyLength = 0;
    return this.#report;
  }

  get readyEvents(): number {
    return this.#readyLength >> 1;
  }

  dispatch(): void {
    this.#batch.begin(this.readyEvents);
    try {
      if (this.#ranked === 0) this.#dispatchAsReported();
      else this.#dispatchByPriority();
      this.#batch.finish();
    } finally {
      this.#batch.end();
    }
  }

  *handles(): Iterable<LoopHandle> {
    for (const first of this.#byFd) {
      for (let watcher = first; watcher; watcher = watcher.next) yield watcher;
    }
  }

  readonly #report: ReportReady = (fd, events) => {
    this.#ready[this.#readyLength++] = fd;
    this.#ready[this.#readyLength++] = events;
  };

  #dispatchAsReported(): void {
    for (let i = 0; i < this.#readyLength && !this.#invoker.failure; i += 2) {
      const fd = this.#ready[i]!;
      const events = this.#ready[i + 1]!;
      if (events & CLOSED) this.#endClosed(fd);
      else this.#callReady(fd, events);
    }
  }

  #dispatchByPriority(): void {
    const due: Watcher[] = [];
    for (let i = 0; i < this.#readyLength && !this.#invoker.failure; i += 2) {
      const fd = this.#ready[i]!;
      const events = this.#ready[i + 1]!;
      if (events & CLOSED) this.#endClosed(fd);
      for (let watcher = this.#byFd[fd]; watcher; watcher = watcher.next) {
        if (events & watcher.event) due.push(watcher);
      }
    }
    for (const watcher of due.sort((one, other) => other.priority - one.priority)) {
      if (this.#invoker.failure) return;
      if (!watcher.paused && this.#tookPart(watcher)) this.#call(watcher);
    }
  }

  #callReady(fd: number, events: number): void {
    for (let watcher = this.#byFd[fd]; watcher && !this.#invoker.failure; watcher = watcher.next) {
      if (events & watcher.event && !watcher.paused && this.#tookPart(watcher)) {
        this.#call(watcher);
      }
    }
  }

  #call(watcher: Watcher): void {
    this.#invoker.invoke(watcher.handler, watcher.fd, watcher);
    this.#batch.handlerEnded();
  }

  #endClosed(fd: number): void {
    const ended: Watcher[] = [];
    for (let watcher = this.#byFd[fd]; watcher; watcher = watcher.next) {
      if (this.#tookPart(watcher)) ended.push(watcher);
    }
    if (ended.length === 0) return;
    for (const watcher of ended) watcher.close();
    const error = badFd(fd, 'the fd was closed while watched; close its watchers first');
    this.#invoker.invoke(() => this.#onClosedFd(error, ended), undefined);
  }

  /** A watcher added since the wait may be on a new file that has an old one's number. */
  #tookPart(watcher: Watcher): boolean {
    return watcher.waitsAtBirth !== this.#waits && !watcher.closed;
  }
}

class Watcher extends LoopHandle<FdWatchers, number> implements FdWatcher {
  readonly fd: number;
  readonly event: number;
  readonly waitsAtBirth: number;
  readonly priority: number;
  paused = false;
  next: Watcher | undefined;

  constructor(
    source: FdWatchers,
    fd: number,
    event: number,
    handler: Handler<number>,
    waits: number,
    priority: number,
  ) {
    super(source, handler);
    this.fd = fd;
    this.event = event;
    this.waitsAtBirth = waits;
    this.priority = priority;
  }

  pause(): this {
    return this.setPaused(true);
  }

  resume(): this {
    return this.setPaused(false);
  }

  subject(): HandleSubject {
    const type =
      this.event === READABLE ? 'readable' : this.event === WRITABLE ? 'writable' : 'exceptional';
    return { type, fd: this.fd, paused: this.paused };
  }

  protected detach(): void {
    this.source.remove(this);
  }

  private setPaused(paused: boolean): this {
    if (this.paused === paused || this.closed) return this;
    this.paused = paused;
    this.source.updateInterest(this.fd);
    return this;
  }
}

/** What is no object is passed over: a caller such as `forEach` adds arguments of its own. */
function priorityOf(event: number, options: WatchOptions | undefined): number {
  if (!options) return 0;
  const owner =
    event === READABLE ? 'onReadable' : event === WRITABLE ? 'onWritable' : 'onExceptional';
  warnOfUnknown(owner, options, WATCH_OPTIONS);
  const { priority = 0 } = options;
  if (!Number.isFinite(priority)) throw wrongNumber('priority', 'a finite number', priority);
  return priority;
}

function badFd(fd: number, reason: string): SystemError {
  return systemError(constants.errno.EBADF, 'pselect', { fd, reason });
}
