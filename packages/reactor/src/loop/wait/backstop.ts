import { close, now, type SigSet } from '@pselect/core';
import { isSystemError, owned, readClock, timerfdCreate, timerfdSet } from '@pselect/core/internal';
import { type Poller, READABLE, type ReportReady, type WaitOutcome } from '../../pollers/poller';
import type { WaitLimit } from './limit';

/** The most that a wait may outlast its deadline after a stop. A shorter wait needs no backstop. */
const TOLERANCE_MS = 50;
/** In each such period. A busy loop that used more would pay a system call in every turn. */
const MOST_POSTPONEMENTS = 3;

/** The fds of this thread's backstops, which are none of the program's. */
export const backstopFds = new Set<number>();

/**
 * Ends a wait whose deadline passed while the process was stopped, frozen or held by a debugger.
 * The kernel restarts `pselect` and `ppoll` with the time that was left, and tells nobody. So a
 * timerfd is set for just after the deadline, where a wait that ends on time never sees it.
 */
export class Backstop {
  readonly #poller: Poller;
  /** -1 while we do without. */
  #fd = -1;
  #watched = false;
  #ringsAt = Infinity;
  #deadline = Infinity;
  #postponements = 0;
  #periodEnd = 0;
  #rang = false;
  #othersReady = false;
  #report: ReportReady = () => undefined;

  constructor(poller: Poller) {
    this.#poller = poller;
  }

  /** Not left until it is needed, when there may be no free fd. */
  open(): void {
    try {
      this.#fd = owned(timerfdCreate);
      backstopFds.add(this.#fd);
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
  }

  /** The poller's wait, with the time in which the process is stopped counted. */
  wait(limit: WaitLimit, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    this.#report = report;
    this.#deadline = Infinity;
    const outcome = this.#waitOnce(limit, sigmask);
    if (!this.#rang) return outcome;
    this.#set(Infinity);
    if (this.#othersReady || outcome !== 'ready') return outcome;
    // Only the poller can say 'timeout', and the ring may have been for an earlier deadline.
    limit.shorten(this.#deadline - now());
    return this.#waitOnce(limit, sigmask);
  }

  close(): void {
    const fd = this.#fd;
    this.#forget();
    if (fd >= 0) close(fd);
  }

  #waitOnce(limit: WaitLimit, sigmask: SigSet | null): WaitOutcome {
    if (limit.milliseconds > 0 && this.#fd >= 0) this.#cover(limit);
    this.#rang = this.#othersReady = false;
    return this.#poller.wait(limit.toTimespec(), sigmask, this.#onReady);
  }

  #cover(limit: WaitLimit): void {
    const length = limit.milliseconds;
    const isNeeded = length > TOLERANCE_MS && length !== Infinity;
    if (!isNeeded && this.#ringsAt === Infinity) return;
    const time = readClock()[0]!;
    const deadline = (this.#deadline = time + length);
    if (this.#ringsAt >= deadline) {
      if (!isNeeded || this.#ringsAt <= deadline + TOLERANCE_MS) return;
    } else {
      if (time >= this.#periodEnd) {
        this.#periodEnd = time + TOLERANCE_MS;
        this.#postponements = 0;
      }
      if (this.#postponements === MOST_POSTPONEMENTS) return;
      this.#postponements++;
    }
    // Midway, since the same deadline reads a little differently in each turn.
    this.#set(isNeeded ? deadline + TOLERANCE_MS / 2 : Infinity);
  }

  #set(time: number): void {
    if (this.#fd < 0) return;
    try {
      timerfdSet(this.#fd, time);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      // Any other refusal leaves the fd ours.
      if (error.code === 'EBADF') this.#forget();
      else this.close();
      return;
    }
    this.#ringsAt = time;
    if (!this.#watched) this.#poller.watch(this.#fd, READABLE);
    this.#watched = true;
  }

  #forget(): void {
    if (this.#watched) this.#poller.watch(this.#fd, 0);
    this.#watched = false;
    backstopFds.delete(this.#fd);
    this.#fd = -1;
  }

  readonly #onReady: ReportReady = (fd, events) => {
    if (fd === this.#fd) {
      this.#rang = true;
    } else {
      this.#othersReady = true;
      this.#report(fd, events);
    }
  };
}
