import { INTERRUPTED, type SigSet, type Timespec } from '@pselect/core';
import { isSystemError, POLLNVAL, ppoll } from '@pselect/core/internal';
import { FdTable } from './fd-table';
import { FlatPoller } from './flat';
import { fromPollEvents, toPollEvents } from './poll-events';
import { CLOSED, type Poller, type ReportReady, type WaitOutcome } from './poller';

/**
 * Waits in `ppoll`. Like the flat poller, it takes time in every turn for every watched fd.
 * While there is something that `ppoll` cannot wait for, it waits in `pselect`.
 */
export class PpollPoller implements Poller {
  /** A `struct pollfd` for each watched fd, with no gaps. */
  #pollfds = new Int32Array(128);
  #count = 0;
  /** Each fd's place in the list, plus one. */
  readonly #place = new FdTable();
  readonly #interest = new FdTable();
  readonly #sets = new FlatPoller();
  /** Fds with a hang-up that nobody asked for. `ppoll` would report it for as long as it lasts. */
  readonly #hungUp = new Set<number>();
  /** `ppoll` refuses a list that is longer than `RLIMIT_NOFILE`, which may have been lowered. */
  #refusedCount = Infinity;

  watch(fd: number, interest: number): void {
    this.#sets.watch(fd, interest);
    this.#hungUp.delete(fd);
    this.#interest.set(fd, interest);
    if (interest === 0) {
      this.#remove(fd);
      return;
    }
    if (this.#place.get(fd) === 0) this.#append(fd);
    this.#pollfds[2 * this.#place.get(fd) - 1] = toPollEvents(interest);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    if (this.#hungUp.size > 0 || this.#count >= this.#refusedCount) {
      return this.#sets.wait(timeout, sigmask, report);
    }
    let left: number;
    try {
      left = ppoll(this.#pollfds, this.#count, timeout, sigmask);
    } catch (error) {
      if (!isSystemError(error) || error.code !== 'EINVAL') throw error;
      this.#refusedCount = this.#count;
      return this.#sets.wait(timeout, sigmask, report);
    }
    if (left === INTERRUPTED) return 'interrupted';
    if (left === 0) return 'timeout';
    for (let i = this.#count - 1; i >= 0 && left > 0; i--) {
      const revents = this.#pollfds[2 * i + 1]! >>> 16;
      if (revents === 0) continue;
      left--;
      const fd = this.#pollfds[2 * i]!;
      const events = revents & POLLNVAL ? CLOSED : fromPollEvents(revents) & this.#interest.get(fd);
      if (events === 0) this.#hungUp.add(fd);
      else report(fd, events);
    }
    return 'ready';
  }

  close(): void {
    // The list is only memory.
  }

  #append(fd: number): void {
    if (2 * this.#count === this.#pollfds.length) {
      const grown = new Int32Array(2 * this.#pollfds.length);
      grown.set(this.#pollfds);
      this.#pollfds = grown;
    }
    this.#pollfds[2 * this.#count] = fd;
    this.#place.set(fd, ++this.#count);
  }

  #remove(fd: number): void {
    const place = this.#place.get(fd);
    if (place === 0) return;
    const last = --this.#count;
    this.#pollfds.copyWithin(2 * (place - 1), 2 * last, 2 * last + 2);
    this.#place.set(this.#pollfds[2 * last]!, place);
    this.#place.set(fd, 0);
  }
}
