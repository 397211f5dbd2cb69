import { close, type Signal } from '@pselect/core';
import {
  type ExitStatus,
  owned,
  pidfdOpen,
  reap,
  signalChild,
  usleep,
} from '@pselect/core/internal';
import type { Handle, Reactor } from '../../loop';
import { clearInterval, setInterval } from '../../async/real-timers';

/** How often the reactor looks for an end that no pidfd can announce. */
const POLL_MS = 20;
/** How often Node's loop looks for the end of a child that has outlived its reactor. */
const ORPHAN_POLL_MS = 100;
/** The pauses for a killed child to die double from one to the other, and add up to 0.8 s. */
const FIRST_PAUSE_US = 50;
const LAST_PAUSE_US = 409_600;

/** Sees to it that a child is reaped: through a pidfd if it can, and otherwise by looking. */
export class ExitWatcher {
  readonly #reactor: Reactor;
  readonly #child: { readonly pid: number; pidfd: number | undefined };
  readonly #onExit: (status: ExitStatus) => void;
  #handle: Handle;
  #referenced = true;
  #reaped = false;

  constructor(reactor: Reactor, pid: number, onExit: (status: ExitStatus) => void) {
    this.#reactor = reactor;
    this.#child = { pid, pidfd: undefined };
    this.#onExit = onExit;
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
    return !this.#reaped && signalChild(this.#child, signal);
  }

  setReferenced(referenced: boolean): void {
    this.#referenced = referenced;
    if (referenced) this.#handle.ref();
    else this.#handle.unref();
  }

  /** Holds the thread for a killed child. A tracer or a hung disk could keep it for ever. */
  waitBriefly(): void {
    for (let pause = FIRST_PAUSE_US; pause <= LAST_PAUSE_US && !this.#reap(); pause *= 2) {
      usleep(pause);
    }
  }

  /** Leaves the reaping to Node's loop, which does not wait for it. */
  handToNode(): void {
    if (this.#reap()) return;
    this.#handle.close();
    const poll = setInterval(() => {
      if (this.#reap()) clearInterval(poll);
    }, ORPHAN_POLL_MS).unref();
  }

  #onReadable(): void {
    if (this.#reap()) return;
    // It has ended, but its tracer has the first claim, and the pidfd stays readable meanwhile.
    this.#handle.close();
    this.#handle = this.#poll();
    this.setReferenced(this.#referenced);
  }

  #poll(): Handle {
    return this.#reactor.setInterval(() => this.#reap(), POLL_MS);
  }

  #reap(): boolean {
    if (this.#reaped) return true;
    const status = reap(this.#child);
    if (!status) return false;
    this.#reaped = true;
    this.#handle.close();
    if (this.#child.pidfd !== undefined) close(this.#child.pidfd);
    this.#onExit(status);
    return true;
  }
}
