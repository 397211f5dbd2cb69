import { close, type Signal } from '@pselect/core';
import {
  type ExitStatus,
  getpgid,
  owned,
  peek,
  pidfdOpen,
  reap,
  signalChild,
  signalGroup,
  type Unreaped,
} from '@pselect/core/internal';
import type { Handle, Reactor } from '../../loop';
import { clearInterval, setInterval } from '../../async/real-timers';
import { POLL_MS, spawned } from './unreaped';

/** How often Node's loop looks for the end of a child that has outlived its reactor. */
const ORPHAN_POLL_MS = 100;

/** The leader of a group is handed on as a zombie, with its pidfd, for its number's sake. */
type OnExit = (status: ExitStatus, leader?: Unreaped) => void;

/** Sees to it that a child is reaped: through a pidfd if it can, and otherwise by looking. */
export class ExitWatcher {
  readonly #reactor: Reactor;
  readonly #child: { readonly pid: number; pidfd: number | undefined };
  readonly #leadsGroup: boolean;
  readonly #onExit: OnExit;
  #handle: Handle;
  #referenced = true;
  #ended = false;

  constructor(reactor: Reactor, pid: number, leadsGroup: boolean, onExit: OnExit) {
    this.#reactor = reactor;
    this.#child = { pid, pidfd: undefined };
    this.#leadsGroup = leadsGroup;
    this.#onExit = onExit;
    spawned.add(pid);
    try {
      this.#child.pidfd = owned(() => pidfdOpen(pid));
      this.#handle = reactor.onReadable(this.#child.pidfd, () => this.#onReadable());
    } catch {
      // No fd is free, or a sandbox refuses the call.
      this.#handle = this.#poll();
    }
  }

  /** False once the child has ended. */
  kill(signal: Signal): boolean {
    if (this.#ended) return false;
    const child = this.#child;
    // If other code has reaped it, the number may be a stranger's.
    if (!this.#leadsGroup || peek(child) === null) return signalChild(child, signal);
    const reached = signalGroup(child, signal);
    // Even a leader can move to another group.
    return getpgid(child.pid) === child.pid ? reached : signalChild(child, signal);
  }

  setReferenced(referenced: boolean): void {
    this.#referenced = referenced;
    if (referenced) this.#handle.ref();
    else this.#handle.unref();
  }

  /** Looks now, and reports the end if it is news. */
  hasEnded(): boolean {
    if (this.#ended) return true;
    const peeked = this.#leadsGroup ? peek(this.#child) : null;
    const status = peeked === null ? reap(this.#child) : peeked;
    if (!status) return false;
    this.#ended = true;
    this.#handle.close();
    if (!peeked) {
      spawned.delete(this.#child.pid);
      if (this.#child.pidfd !== undefined) close(this.#child.pidfd);
    }
    this.#onExit(status, peeked ? this.#child : undefined);
    return true;
  }

  /** Leaves the reaping to Node's loop, which does not wait for it. */
  handToNode(): void {
    if (this.hasEnded()) return;
    this.#handle.close();
    const poll = setInterval(() => {
      if (this.hasEnded()) clearInterval(poll);
    }, ORPHAN_POLL_MS).unref();
  }

  #onReadable(): void {
    if (this.hasEnded()) return;
    // It has ended, but its tracer has the first claim, and the pidfd stays readable meanwhile.
    this.#handle.close();
    this.#handle = this.#poll();
    this.setReferenced(this.#referenced);
  }

  #poll(): Handle {
    return this.#reactor.setInterval(() => this.hasEnded(), POLL_MS);
  }
}
