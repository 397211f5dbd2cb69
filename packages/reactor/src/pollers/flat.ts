import { FdSet, INTERRUPTED, isOpen, pselect, type SigSet, type Timespec } from '@pselect/core';
import { isSystemError } from '@pselect/core/internal';
import { Hunch } from './hunch';
import {
  CLOSED,
  EXCEPTIONAL,
  NO_TIME,
  type Poller,
  READABLE,
  type ReportReady,
  type WaitOutcome,
  WRITABLE,
} from './poller';

/** Puts every watched fd in `pselect`'s sets, so a turn takes time for each of them. */
export class FlatPoller implements Poller {
  readonly #read = new EventSet(READABLE);
  readonly #write = new EventSet(WRITABLE);
  readonly #except = new EventSet(EXCEPTIONAL);
  readonly #looks = new Hunch();

  watch(fd: number, interest: number): void {
    this.#read.update(fd, interest);
    this.#write.update(fd, interest);
    this.#except.update(fd, interest);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    // A call that may sleep joins and leaves each fd's wait queue, and reads the clock twice.
    const maySleep = timeout?.seconds !== 0 || timeout.nanoseconds !== 0;
    if (maySleep && this.#looks.isWorthTrying()) {
      const outcome = this.#select(NO_TIME, sigmask, report);
      if (this.#looks.paidOff(outcome !== 'timeout')) return outcome;
    }
    return this.#select(timeout, sigmask, report);
  }

  close(): void {
    // The sets are only memory.
  }

  #select(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    const read = this.#read;
    const write = this.#write;
    const except = this.#except;
    let count: number;
    try {
      const nfds = Math.max(read.nfds, write.nfds, except.nfds);
      count = pselect(nfds, read.rebuild(), write.rebuild(), except.rebuild(), timeout, sigmask);
    } catch (error) {
      if (!isSystemError(error) || error.code !== 'EBADF') throw error;
      return this.#reportClosed(report) ? 'ready' : 'interrupted';
    }
    if (count === INTERRUPTED) return 'interrupted';
    if (count === 0) return 'timeout';
    count -= read.report(count, report);
    count -= write.report(count, report);
    except.report(count, report);
    return 'ready';
  }

  /** `pselect` does not say which fd was bad. Returns whether any still is. */
  #reportClosed(report: ReportReady): boolean {
    const watched = new Set([...this.#read.wanted, ...this.#write.wanted, ...this.#except.wanted]);
    const closed = [...watched].filter((fd) => !isOpen(fd));
    for (const fd of closed) report(fd, CLOSED);
    return closed.length > 0;
  }
}

/** The fds wanted for one event, and the copy of them that `pselect` overwrites. */
class EventSet {
  readonly wanted = new FdSet();
  nfds = 0;
  readonly #ready = new FdSet();
  readonly #event: number;

  constructor(event: number) {
    this.#event = event;
  }

  update(fd: number, interest: number): void {
    if (interest & this.#event) {
      this.wanted.add(fd);
      this.nfds = Math.max(this.nfds, fd + 1);
    } else if (fd < this.nfds) {
      this.wanted.delete(fd);
      if (fd + 1 === this.nfds) this.nfds = this.wanted.nfds;
    }
  }

  rebuild(): FdSet | null {
    return this.nfds === 0 ? null : this.#ready.copyFrom(this.wanted);
  }

  /** Reports up to `limit` ready fds, and returns how many there were. */
  report(limit: number, report: ReportReady): number {
    if (this.nfds === 0) return 0;
    let count = 0;
    for (let fd = -1; count < limit && (fd = this.#ready.next(fd + 1)) >= 0; count++) {
      report(fd, this.#event);
    }
    return count;
  }
}
