import { constants } from 'node:os';
import { close, FdSet, type SigSet, type Timespec } from '@pselect/core';
import {
  EPOLL_CTL_ADD,
  EPOLL_CTL_DEL,
  EPOLL_CTL_MOD,
  epollControl,
  epollCreate,
  EpollEvents,
  isShortage,
  isSystemError,
  owned,
} from '@pselect/core/internal';
import { FdTable } from './fd-table';
import { fromPollEvents, toPollEvents } from './poll-events';
import type { ReportReady } from './poller';

const { EEXIST, EMFILE } = constants.errno;

/**
 * Level-triggered entries in an epoll instance.
 *
 * An entry belongs to an open file, not to its number. If an fd is closed while a duplicate is
 * open, its entry goes on reporting and can no longer be deleted. So each entry carries a tag, and
 * an event with an old tag means that the instance has to be replaced.
 */
export class EpollSet {
  /** -1 if there is no instance to be had. The set then refuses every fd. */
  fd: number;
  size = 0;
  /** Whether it has met an entry that only {@link reset} can remove. */
  hasStaleEntry = false;
  readonly #members = new FdSet();
  readonly #tags = new FdTable();
  readonly #events = new EpollEvents();
  #lastTag = 0;

  constructor(fd = owned(epollCreate)) {
    this.fd = fd;
  }

  has(fd: number): boolean {
    return this.#tags.get(fd) !== 0;
  }

  /** Adds a number that is not a member. Returns 0, or epoll's reason for refusing it. */
  add(fd: number, interest: number): number {
    if (this.fd < 0) return EMFILE;
    const tag = (this.#lastTag = (this.#lastTag % 0x3fff_ffff) + 1);
    let error = epollControl(this.fd, EPOLL_CTL_ADD, fd, toPollEvents(interest), tag);
    // The file has come back to the number under which it left an entry behind.
    if (error === EEXIST)
      error = epollControl(this.fd, EPOLL_CTL_MOD, fd, toPollEvents(interest), tag);
    if (error !== 0) return error;
    this.#tags.set(fd, tag);
    this.#members.add(fd);
    this.size++;
    return 0;
  }

  /** Removes a member, which may have been closed. */
  delete(fd: number): void {
    epollControl(this.fd, EPOLL_CTL_DEL, fd);
    this.#forget(fd);
  }

  /** Reports the members that are ready, without sleeping. Returns the count of events. */
  poll(report: ReportReady): number {
    return this.#report(this.#events.poll(this.fd, this.size + 1), report);
  }

  /** Like {@link poll}, but sleeps first. It may return `INTERRUPTED`. */
  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): number {
    return this.#report(this.#events.wait(this.fd, this.size + 1, timeout, sigmask), report);
  }

  members(): number[] {
    return [...this.#members];
  }

  /** Starts again with a new, empty instance if it can, and returns the members that it had. */
  reset(): number[] {
    this.fd = this.#reopen();
    const members = this.members();
    for (const fd of members) this.#forget(fd);
    this.hasStaleEntry = false;
    return members;
  }

  /** Safe to repeat: by then the number may be someone else's. */
  close(): void {
    if (this.fd >= 0) close(this.fd);
    this.fd = -1;
  }

  /** Changes nothing if memory is short, so that a later turn can try again. */
  #reopen(): number {
    let fresh: number | undefined;
    try {
      fresh = owned(epollCreate);
    } catch (error) {
      if (isShortage(error)) throw error;
    }
    this.close();
    // At the fd limit, it takes the number that has just come free.
    return fresh ?? tryEpollCreate();
  }

  #report(count: number, report: ReportReady): number {
    const events = this.#events;
    for (let i = 0; i < count; i++) {
      const fd = events.fd(i);
      if (events.tag(i) === this.#tags.get(fd)) report(fd, fromPollEvents(events.events(i)));
      else this.hasStaleEntry = true;
    }
    return count;
  }

  #forget(fd: number): void {
    this.#tags.set(fd, 0);
    this.#members.delete(fd);
    this.size--;
  }
}

/** Opens an instance, or returns -1 if the kernel refuses. */
export function tryEpollCreate(): number {
  try {
    return owned(epollCreate);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return -1;
  }
}
