import { isMainThread } from 'node:worker_threads';
import { now } from '@pselect/core';
import { threadState } from '@pselect/core/internal';
import { codedError } from '../async/errors';
import type { Loop } from './loop';
import { NodeGuest } from './guest/guest';
import type { Timeout } from './wait/limit';

/** `runOnce` does not watch Node's loop, and V8 can terminate a Worker only between waits. */
const LONGEST_DEAF_WAIT_MS = isMainThread ? Infinity : 50;

/**
 * async_hooks' `destroy` callbacks wait for libuv's next round, and nothing announces them. So a
 * stand-in that is awake anyway lets libuv go round this often.
 */
const COURTESY_MS = 5;

/** Two running loops would each keep the other from its fds. */
const thread = threadState('loop', () => ({ running: false, hasStandIn: false }));

interface Run {
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  stopping: boolean;
}

/** Decides when turns run: one on request, or one after another with Node's loop as a guest. */
export class Driver {
  readonly #loop: Loop;
  readonly #guest: NodeGuest;
  #run: Run | undefined;
  #standingIn = false;
  #turning = false;
  #onceTimeout = 0;

  constructor(loop: Loop) {
    this.#loop = loop;
    this.#guest = new NodeGuest(loop.fds, loop.invoker.monitor.stats, () => this.#takeOver());
    // Last, since we can do without it, and nothing that follows can fail and leave it open.
    loop.backstop.open();
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  /** Throws at once if the loop cannot start. */
  run(): Promise<void> {
    if (!this.#standingIn) checkThreadFree();
    this.#attend(false);
    return new Promise((resolve, reject) => {
      this.#run = { resolve, reject, stopping: false };
      this.#updateGuest();
    });
  }

  /** Takes turns for the rest of the thread's life, which its refs prolong as Node's own do. */
  standIn(): void {
    checkThreadFree();
    const { refs, timers, invoker } = this.#loop;
    this.#standingIn = thread.hasStandIn = invoker.standingIn = true;
    refs.onChange = () => this.#updateGuest();
    timers.onAdd = () => {
      if (!this.#turning) this.#guest.noteTimerSet();
    };
    this.#updateGuest();
  }

  runOnce(timeout: number): void {
    if (this.#standingIn) throw standInError('takes its own turns');
    this.#attend(true);
    this.#onceTimeout = timeout;
    const deadline = now() + timeout;
    let failure;
    try {
      while (this.#turn(this.#oncePatience) && this.#onceTimeout > 0) {
        // The slice may have taken far longer than it was given, if the process was stopped.
        this.#onceTimeout = Math.max(0, deadline - now());
      }
    } finally {
      failure = this.#loop.invoker.leave();
    }
    if (failure) throw failure.error;
  }

  stop(): void {
    if (!this.#run) return;
    this.#run.stopping = true;
    if (!this.#turning) this.#finish(this.#run);
  }

  checkClosable(): void {
    if (this.#standingIn) throw standInError('cannot be closed; close your own handles instead');
  }

  close(): void {
    this.stop();
    this.#guest.close();
  }

  #attend(onThisStack: boolean): void {
    if (this.#loop.invoker.attended) throw alreadyRunning('this reactor is already running');
    this.#loop.invoker.attend(onThisStack);
  }

  /** Takes turns until the run is over or Node has work. */
  #takeOver(): void {
    if (!this.#hosting) return;
    // A timer set by one of libuv's I/O callbacks must fire after that callback's immediates.
    if (this.#guest.justSetTimer()) this.#loop.timers.holdNewOnes();
    const courtesyAt = this.#standingIn ? now() + COURTESY_MS : Infinity;
    let over = false;
    try {
      while (!(over = this.#isOver())) {
        this.#turn(this.#runPatience);
        if (this.#guest.hasWork()) break;
        if (this.#standingIn && now() >= courtesyAt) break;
      }
    } finally {
      if (this.#run && (over || this.#run.stopping)) this.#finish(this.#run);
      this.#guest.giveWay();
    }
  }

  get #hosting(): boolean {
    return this.#run !== undefined || this.#standingIn;
  }

  #updateGuest(): void {
    thread.running = this.#hosting;
    if (this.#hosting) this.#guest.admit(this.#run !== undefined || this.#loop.refs.count > 0);
    else this.#guest.dismiss();
  }

  #turn(patience: (timeout: Timeout) => void): boolean {
    this.#turning = true;
    try {
      return this.#loop.turn(patience);
    } finally {
      this.#turning = false;
    }
  }

  readonly #runPatience = (timeout: Timeout): void => {
    if (this.#isOver()) timeout.limit(0);
    else this.#guest.limit(timeout);
  };

  readonly #oncePatience = (timeout: Timeout): void => {
    // With nothing to wait for, an endless wait would never end.
    if (this.#onceTimeout === Infinity && this.#loop.refs.count === 0) this.#onceTimeout = 0;
    const slice = Math.min(this.#onceTimeout, LONGEST_DEAF_WAIT_MS);
    timeout.limit(slice);
    this.#onceTimeout = slice === Infinity ? 0 : this.#onceTimeout - slice;
  };

  #isOver(): boolean {
    if (!this.#run) return false;
    const { refs, invoker } = this.#loop;
    if (this.#run.stopping || invoker.failure) return true;
    // An async handler that is waiting on Node may add handles when it goes on.
    return refs.count === 0 && (invoker.unsettled.count === 0 || !this.#guest.isAlive());
  }

  #finish(run: Run): void {
    this.#run = undefined;
    this.#updateGuest();
    const failure = this.#loop.invoker.leave();
    if (failure) run.reject(failure.error);
    else run.resolve();
  }
}

function checkThreadFree(): void {
  if (thread.hasStandIn)
    throw standInError("is running; import { reactor } from 'pselect/register' to use it");
  if (thread.running) throw alreadyRunning('a reactor is already running on this thread');
}

function standInError(predicate: string): Error {
  return codedError('ERR_REACTOR_RUNNING', `this thread's default reactor ${predicate}`);
}

function alreadyRunning(message: string): Error {
  return codedError('ERR_REACTOR_RUNNING', `${message}; stop it, and await its run(), first`);
}
