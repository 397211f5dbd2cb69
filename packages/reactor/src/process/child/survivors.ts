import { close, type Signal } from '@pselect/core';
import {
  getpgid,
  owned,
  pidfdOpen,
  reap,
  signalGroup,
  signalGroupOf,
  type Unreaped,
} from '@pselect/core/internal';
import type { Handle, Reactor } from '../../loop';
import { hasProc, livingMembers } from './proc';
import { POLL_MS, spawned } from './unreaped';

/** A daemon leaves its group just after its parent has ended, and nothing announces that. */
const SECOND_LOOK_MS = 100;
/** Where no member can be watched, the pauses between looks double up to this. */
const LONGEST_PAUSE_MS = 2000;

/**
 * What is left of a process group after its leader. The leader's pidfd names the group for good.
 * Where the kernel cannot signal through that, the leader stays a zombie to reserve the number.
 */
export class Survivors {
  readonly #reactor: Reactor;
  readonly #leader: Unreaped;
  readonly #pidfd: number | undefined;
  readonly #onEmpty: () => void;
  /** The one member whose end makes us look again. */
  #witness: { readonly pidfd: number; readonly watcher: Handle } | undefined;
  #timer: Handle | undefined;
  #pause = POLL_MS;
  #awaited = false;
  #released = false;

  /** Takes over a leader that is a zombie, and its pidfd. Call {@link follow} next. */
  constructor(reactor: Reactor, leader: Unreaped, onEmpty: () => void) {
    this.#reactor = reactor;
    this.#leader = leader;
    this.#onEmpty = onEmpty;
    this.#pidfd = namesGroup(leader.pidfd) ? leader.pidfd : undefined;
    if (this.#pidfd !== undefined) this.#reapLeader();
  }

  /** How many there are, or 1 if there is no telling. */
  get count(): number {
    return this.#members()?.length ?? 1;
  }

  /** Watches the group until it is empty, without keeping `run()` going. */
  follow(): void {
    this.#look();
    if (this.#witness) this.#lookIn(SECOND_LOOK_MS);
  }

  /** Looks often from now on, since somebody waits, and a member may leave without ending. */
  hurry(): void {
    this.#awaited = true;
    this.#look();
  }

  /** False once the group is empty. */
  kill(signal: Signal): boolean {
    if (this.count === 0) this.release();
    if (this.#released) return false;
    if (this.#pidfd === undefined) return signalGroup(this.#leader, signal);
    return signalGroupOf(this.#pidfd, signal);
  }

  /** Lets go of the group, empty or not. */
  release(): void {
    if (this.#released) return;
    this.#released = true;
    this.#stopWatching();
    if (this.#pidfd === undefined) this.#reapLeader();
    if (this.#leader.pidfd !== undefined) close(this.#leader.pidfd);
    this.#onEmpty();
  }

  #members(): number[] | undefined {
    if (this.#released) return [];
    // Only /proc could tell the others from the zombie, which would otherwise stay for ever.
    if (this.#pidfd === undefined ? !hasProc() : isEmpty(this.#pidfd)) return [];
    return livingMembers(this.#leader.pid);
  }

  #look(): void {
    this.#stopWatching();
    const members = this.#members();
    if (members?.length === 0) this.release();
    else if (this.#awaited) this.#lookIn(POLL_MS);
    else if (members && this.#watch(members[0]!)) this.#pause = POLL_MS;
    else this.#lookIn((this.#pause = Math.min(2 * this.#pause, LONGEST_PAUSE_MS)));
  }

  #lookIn(delay: number): void {
    if (!this.#reactor.closed)
      this.#timer = this.#reactor.setTimeout(() => this.#look(), delay).unref();
  }

  #watch(pid: number): boolean {
    let pidfd: number | undefined;
    try {
      pidfd = owned(() => pidfdOpen(pid));
      this.#witness = {
        pidfd,
        watcher: this.#reactor.onReadable(pidfd, () => this.#look()).unref(),
      };
    } catch {
      // It has just ended, no fd is free, or a sandbox refuses the call.
      if (pidfd !== undefined) close(pidfd);
      return false;
    }
    // The pid may have changed hands since it was listed.
    if (getpgid(pid) !== this.#leader.pid) this.#stopWatching();
    return Boolean(this.#witness);
  }

  #stopWatching(): void {
    this.#timer?.close();
    if (!this.#witness) return;
    this.#witness.watcher.close();
    close(this.#witness.pidfd);
    this.#witness = undefined;
  }

  #reapLeader(): void {
    reap(this.#leader);
    spawned.delete(this.#leader.pid);
  }
}

function namesGroup(pidfd: number | undefined): boolean {
  try {
    return pidfd !== undefined && signalGroupOf(pidfd, 0);
  } catch {
    return false;
  }
}

function isEmpty(pidfd: number): boolean {
  try {
    return !signalGroupOf(pidfd, 0);
  } catch {
    // All who are left have become another user's.
    return false;
  }
}
