import { FdSet, isOpen, type SigSet, type Timespec } from '@pselect/core';
import { isSystemError } from '@pselect/core/internal';
import { EpollSet, tryEpollCreate } from './epoll-set';
import { FdTable } from './fd-table';
import { FlatPoller } from './flat';
import { Hunch } from './hunch';
import { CLOSED, type Poller, READABLE, type ReportReady, type WaitOutcome } from './poller';

/** Up to this many watched fds, all stay in the sets. */
const PARK_ABOVE = 64;
/** Scanning an fd for this many turns costs about as much as parking it and fetching it back. */
const QUIET_TURNS = 16;
/** With more than this in the sets, a turn has many events to share one call to epoll. */
const CROWDED_ABOVE = 128;
/** A parked fd returns to the sets after this many events in quick succession. */
const BUSY_EVENTS = 8;
const BUSY_GAP_TURNS = 2;
const TURN_MASK = 0x3fff_ffff;

/**
 * Keeps busy fds in `pselect`'s sets, and parks quiet ones behind an epoll fd that is itself in
 * the read set. `pselect` is still the only call that sleeps, and a turn costs what is active.
 *
 * An fd that speaks now and then stays parked and is served from there: moving it each time would
 * cost two system calls for every event.
 */
export class ParkingPoller implements Poller {
  readonly #sets = new FlatPoller();
  // Opened now: later it could take the number of a watched fd that has been closed.
  readonly #lot = new EpollSet(tryEpollCreate());
  /** The fds in the sets that could be parked. */
  readonly #parkable = new FdSet();
  readonly #interest = new FdTable();
  readonly #lastActive = new FdTable();
  /** For a parked fd, how many events it has had in quick succession. 0 before its first. */
  readonly #streak = new FdTable();
  #watched = 0;
  #turn = 0;
  #lotReady = false;
  readonly #looks = new Hunch();
  #report: ReportReady = () => undefined;

  watch(fd: number, interest: number): void {
    this.#watched += Math.sign(interest) - Math.sign(this.#interest.get(fd));
    this.#interest.set(fd, interest);
    if (fd !== this.#lot.fd) this.#moveToSets(fd);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    // A new epoll instance may have taken the number of a watched fd, which must have been closed.
    if (this.#lot.fd >= 0 && this.#interest.get(this.#lot.fd) > 0) {
      report(this.#lot.fd, CLOSED);
      return 'ready';
    }
    this.#turn = (this.#turn + 1) & TURN_MASK;
    if (this.#watched > PARK_ABOVE && this.#turn % QUIET_TURNS === 0) this.#parkQuiet();

    this.#report = report;
    if (this.#expectsParkedEvents() && this.#looks.paidOff(this.#collectParked())) return 'ready';
    const outcome = this.#sets.wait(timeout, sigmask, this.#onReadyInSets);
    if (this.#lotReady) this.#collectParked();
    return outcome;
  }

  close(): void {
    this.#lot.close();
  }

  readonly #onReadyInSets: ReportReady = (fd, events) => {
    if (fd === this.#lot.fd) {
      this.#lotReady = true;
    } else {
      this.#lastActive.set(fd, this.#turn);
      this.#report(fd, events);
    }
  };

  readonly #onReadyInLot: ReportReady = (fd, reported) => {
    const events = reported & this.#interest.get(fd);
    const before = this.#streak.get(fd);
    const streak = this.#quietTurns(fd) <= BUSY_GAP_TURNS ? before + 1 : 1;
    this.#streak.set(fd, streak);
    this.#lastActive.set(fd, this.#turn);

    // epoll reports a hang-up unasked and for ever, which select does not.
    if (events === 0) this.#pinToSets(fd);
    // epoll may speak for a closed fd. Asking about every event would cost a call each, so we ask
    // about the first, and leave one that goes on firing to the sets, which give EBADF.
    else if (before === 0 && !isOpen(fd)) this.#moveToSets(fd);
    else this.#report(fd, events);
    if (streak === BUSY_EVENTS && this.#lot.has(fd)) this.#moveToSets(fd);
  };

  /** With every fd parked and one of them ready, `pselect` would only say what epoll says better. */
  #expectsParkedEvents(): boolean {
    return this.#lot.size === this.#watched && this.#watched > 0 && this.#looks.isWorthTrying();
  }

  #collectParked(): boolean {
    this.#lotReady = false;
    let count: number;
    try {
      count = this.#lot.poll(this.#onReadyInLot);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      // Parking only saves time, so we do without it.
      this.#unparkAll();
      this.#lot.close();
      return false;
    }
    // A look that does not sleep has no cause to be interrupted, so the next may fare no better.
    if (count < 0) this.#unparkAll();
    if (this.#lot.hasStaleEntry) this.#replaceLot();
    return count > 0;
  }

  #replaceLot(): void {
    const old = this.#lot.fd;
    const members = this.#lot.reset();
    this.#sets.watch(old, 0);
    for (const fd of members) this.#moveToSets(fd);
    if (this.#lot.fd < 0) return;
    this.#sets.watch(this.#lot.fd, 0);
    this.#parkable.delete(this.#lot.fd);
  }

  #unparkAll(): void {
    for (const fd of this.#lot.members()) this.#moveToSets(fd);
  }

  #parkQuiet(): void {
    const crowded = this.#watched - this.#lot.size > CROWDED_ABOVE;
    const quiet = crowded ? BUSY_GAP_TURNS + 1 : QUIET_TURNS;
    for (let fd = this.#parkable.next(0); fd >= 0; fd = this.#parkable.next(fd + 1)) {
      if (this.#quietTurns(fd) < quiet) continue;
      this.#parkable.delete(fd);
      // What epoll refuses, such as a regular file or a closed fd, stays in the sets.
      if (this.#lot.add(fd, this.#interest.get(fd)) !== 0) continue;
      this.#streak.set(fd, 0);
      this.#sets.watch(fd, 0);
      this.#sets.watch(this.#lot.fd, READABLE);
    }
  }

  #moveToSets(fd: number): void {
    if (this.#lot.has(fd)) {
      this.#lot.delete(fd);
      if (this.#lot.size === 0) this.#sets.watch(this.#lot.fd, 0);
    }
    const interest = this.#interest.get(fd);
    this.#sets.watch(fd, interest);
    this.#lastActive.set(fd, this.#turn);
    if (interest === 0) this.#parkable.delete(fd);
    else this.#parkable.add(fd);
  }

  #pinToSets(fd: number): void {
    this.#moveToSets(fd);
    this.#parkable.delete(fd);
  }

  #quietTurns(fd: number): number {
    return (this.#turn - this.#lastActive.get(fd)) & TURN_MASK;
  }
}
