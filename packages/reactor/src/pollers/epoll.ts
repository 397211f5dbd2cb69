import { INTERRUPTED, isOpen, pselect, type SigSet, type Timespec } from '@pselect/core';
import { EpollSet } from './epoll-set';
import { FdTable } from './fd-table';
import { FlatPoller } from './flat';
import {
  CLOSED,
  NO_TIME,
  type Poller,
  READABLE,
  type ReportReady,
  type WaitOutcome,
} from './poller';

/** epoll may speak for a closed fd, so an entry is made anew after this many events. */
const EVENTS_PER_ENTRY = 1024;

/**
 * Waits in `epoll_pwait2`, which needs Linux 5.11. A turn takes time only for ready fds.
 * While there is an fd that epoll cannot wait for, it waits in `pselect`, for that fd and epoll's.
 */
export class EpollPoller implements Poller {
  readonly #set = new EpollSet();
  readonly #interest = new FdTable();
  /** How many events each fd's entry has given. */
  readonly #events = new FdTable();
  /** Fds to add at the next wait, so that one that comes and goes within a turn costs nothing. */
  readonly #changed = new Set<number>();
  /** Regular files, closed fds, those over a limit, and those with a hang-up nobody asked for. */
  readonly #outsiders = new Set<number>();
  readonly #sets = new FlatPoller();
  #setReady = false;
  #report: ReportReady = () => undefined;

  watch(fd: number, interest: number): void {
    this.#interest.set(fd, interest);
    if (this.#outsiders.delete(fd)) this.#sets.watch(fd, 0);
    this.#renew(fd);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    this.#report = report;
    // A new epoll instance may have taken the number of a watched fd, which must have been closed.
    if (this.#changed.has(this.#set.fd)) {
      report(this.#set.fd, CLOSED);
      return 'ready';
    }
    if (this.#changed.size > 0) this.#addChanged();
    if (this.#outsiders.size > 0 || this.#set.fd < 0) return this.#waitInSets(timeout, sigmask);

    const count = this.#waitInEpoll(timeout, sigmask);
    if (count !== 0) return count < 0 ? 'interrupted' : 'ready';
    // Unlike pselect, it does not look for signals when it has no time to wait.
    const overlooked = sigmask !== null && timeout?.seconds === 0 && timeout.nanoseconds === 0;
    return overlooked && pselect(0, null, null, null, NO_TIME, sigmask) === INTERRUPTED
      ? 'interrupted'
      : 'timeout';
  }

  close(): void {
    this.#set.close();
  }

  #waitInEpoll(timeout: Timespec | null, sigmask: SigSet | null): number {
    const count = this.#set.wait(timeout, sigmask, this.#onReady);
    if (this.#set.hasStaleEntry) for (const fd of this.#set.reset()) this.#changed.add(fd);
    return count;
  }

  #waitInSets(timeout: Timespec | null, sigmask: SigSet | null): WaitOutcome {
    const { fd } = this.#set;
    if (fd < 0) return this.#sets.wait(timeout, sigmask, this.#report);
    this.#sets.watch(fd, READABLE);
    try {
      const outcome = this.#sets.wait(timeout, sigmask, this.#onReadyInSets);
      return this.#setReady && this.#waitInEpoll(NO_TIME, null) < 0 ? 'interrupted' : outcome;
    } finally {
      this.#setReady = false;
      this.#sets.watch(fd, 0);
    }
  }

  readonly #onReadyInSets: ReportReady = (fd, events) => {
    if (fd === this.#set.fd) this.#setReady = true;
    else this.#report(fd, events);
  };

  readonly #onReady: ReportReady = (fd, reported) => {
    const events = reported & this.#interest.get(fd);
    const earlier = this.#events.get(fd);
    this.#events.set(fd, earlier + 1);
    // epoll reports a hang-up unasked and for as long as it lasts, which select does not.
    if (events === 0) {
      this.#set.delete(fd);
      this.#moveToSets(fd);
      return;
    }
    this.#report(fd, earlier === 0 && !isOpen(fd) ? CLOSED : events);
    if (earlier === EVENTS_PER_ENTRY) this.#renew(fd);
  };

  #renew(fd: number): void {
    if (this.#set.has(fd)) this.#set.delete(fd);
    if (this.#interest.get(fd) === 0) this.#changed.delete(fd);
    else this.#changed.add(fd);
  }

  #addChanged(): void {
    for (const fd of this.#changed) {
      this.#events.set(fd, 0);
      if (this.#set.add(fd, this.#interest.get(fd)) !== 0) this.#moveToSets(fd);
    }
    this.#changed.clear();
  }

  #moveToSets(fd: number): void {
    this.#outsiders.add(fd);
    this.#sets.watch(fd, this.#interest.get(fd));
  }
}
