import { constants } from 'node:os';
import { INTERRUPTED, isOpen, pselect, type SigSet, type Timespec } from '@pselect/core';
import { systemError } from '@pselect/core/internal';
import { EpollSet } from './epoll-set';
import { FdTable } from './fd-table';
import {
  CLOSED,
  EXCEPTIONAL,
  NO_TIME,
  type Poller,
  type ReportReady,
  type WaitOutcome,
} from './poller';

const { EBADF, EPERM } = constants.errno;

/** epoll may speak for a closed fd, so an entry is made anew after this many events. */
const EVENTS_PER_ENTRY = 1024;

/** Waits in `epoll_pwait2`, which needs Linux 5.11. A turn takes time only for ready fds. */
export class EpollPoller implements Poller {
  readonly #set = new EpollSet();
  readonly #interest = new FdTable();
  /** How many events each fd's entry has given. */
  readonly #events = new FdTable();
  /** Fds to add at the next wait, so that one that comes and goes within a turn costs nothing. */
  readonly #changed = new Set<number>();
  /** What epoll refuses, such as regular files, which select takes to be always ready. */
  readonly #files = new Set<number>();
  #report: ReportReady = () => undefined;

  watch(fd: number, interest: number): void {
    this.#interest.set(fd, interest);
    this.#files.delete(fd);
    this.#renew(fd);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    this.#report = report;
    const foundClosed = this.#changed.size > 0 && this.#addChanged();
    const foundFiles = this.#files.size > 0 && this.#reportFiles();
    const patience = foundClosed || foundFiles ? NO_TIME : timeout;

    const count = this.#set.wait(patience, sigmask, this.#onReady);
    if (this.#set.hasStaleEntry) for (const fd of this.#set.reset()) this.#changed.add(fd);
    if (count < 0) return 'interrupted';
    if (count > 0 || foundClosed || foundFiles) return 'ready';
    // Unlike pselect, it does not look for signals when it has no time to wait.
    const overlooked = sigmask !== null && timeout?.seconds === 0 && timeout.nanoseconds === 0;
    return overlooked && pselect(0, null, null, null, NO_TIME, sigmask) === INTERRUPTED
      ? 'interrupted'
      : 'timeout';
  }

  close(): void {
    this.#set.close();
  }

  readonly #onReady: ReportReady = (fd, reported) => {
    const events = reported & this.#interest.get(fd);
    const earlier = this.#events.get(fd);
    this.#events.set(fd, earlier + 1);
    // epoll reports a hang-up unasked and for ever. It is final, so nothing else will come.
    if (events === 0) this.#set.delete(fd);
    else this.#report(fd, earlier === 0 && !isOpen(fd) ? CLOSED : events);
    if (earlier === EVENTS_PER_ENTRY) this.#renew(fd);
  };

  #renew(fd: number): void {
    if (this.#set.has(fd)) this.#set.delete(fd);
    if (this.#interest.get(fd) === 0) this.#changed.delete(fd);
    else this.#changed.add(fd);
  }

  /** Returns whether it reported any fd as closed. */
  #addChanged(): boolean {
    let foundClosed = false;
    for (const fd of this.#changed) {
      const error = fd === this.#set.fd ? EBADF : this.#set.add(fd, this.#interest.get(fd));
      this.#events.set(fd, 0);
      if (error === EBADF) {
        this.#report(fd, CLOSED);
        foundClosed = true;
        continue;
      }
      if (error === EPERM) this.#files.add(fd);
      else if (error !== 0) throw systemError(error, 'epoll_ctl', { fd });
      this.#changed.delete(fd);
    }
    return foundClosed;
  }

  /** Returns whether it reported any. */
  #reportFiles(): boolean {
    let found = false;
    for (const fd of this.#files) {
      const events = isOpen(fd) ? this.#interest.get(fd) & ~EXCEPTIONAL : CLOSED;
      if (events !== 0) this.#report(fd, events);
      found ||= events !== 0;
    }
    return found;
  }
}
