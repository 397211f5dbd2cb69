import { isMainThread } from 'node:worker_threads';
import { now } from '@pselect/core';
import { threadState } from '@pselect/core/internal';
import { codedError } from '../async/errors';
import type { Loop } from './loop';
import { NodeGuest } from './guest/guest';
import type { WaitLimit } from './wait/limit';

/** `runOnce` does not watch Node's loop, and V8 can terminate a Worker only between waits. */
const LONGEST_DEAF_WAIT_MS = isMainThread ? Infinity : 50;

/** Two running loops would each keep the other from its fds. */
const thread = threadState<{ running: boolean; busyMessage?: string }>('loop', () => ({
  running: false,
}));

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
  #turning = false;
  #onceTimeout = 0;

  constructor(loop: Loop) {
    this.#loop = loop;
    this.#guest = new NodeGuest(loop.fds, loop.invoker.monitor.stats, () => this.#takeOver());
    // Last, since we can do without it, and nothing that follows can fail and leave it open.
    loop.backstop.open();
  }

  /** Takes turns for the rest of the thread's life, which its refs prolong as Node's own do. */
  runForever(busyMessage: string): void {
    checkThreadFree();
    thread.busyMessage = busyMessage;
    this.#loop.refs.onChange = () => this.#updateGuest();
    this.#updateGuest();
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  /** Throws at once if the loop cannot start. */
  run(): Promise<void> {
    if (!this.#loop.host.runsForever) checkThreadFree();
    this.#beginRun(false);
    return new Promise((resolve, reject) => {
      this.#run = { resolve, reject, stopping: false };
      this.#updateGuest();
    });
  }

  runOnce(timeout: number): void {
    this.#beginRun(true);
    this.#onceTimeout = timeout;
    const deadline = now() + timeout;
    let failure;
    try {
      while (this.#turn(this.#limitForOnce) && this.#onceTimeout > 0) {
        // The slice may have taken far longer than it was given, if the process was stopped.
        this.#onceTimeout = Math.max(0, deadline - now());
      }
    } finally {
      failure = this.#loop.invoker.endRun();
    }
    if (failure) throw failure.error;
  }

  stop(): void {
    if (!this.#run) return;
    this.#run.stopping = true;
    if (!this.#turning) this.#finish(this.#run);
  }

  close(): void {
    this.stop();
    this.#guest.close();
  }

  #beginRun(onThisStack: boolean): void {
    if (this.#loop.invoker.inRun) throw alreadyRunning('this reactor is already running');
    this.#loop.invoker.beginRun(onThisStack);
  }

  /** Takes turns until the run is over or Node has work. */
  #takeOver(): void {
    if (!this.#takesTurns) return;
    const { host } = this.#loop;
    host.resumed();
    let over = false;
    try {
      while (!(over = this.#isOver())) {
        this.#turn(this.#limitForRun);
        if (this.#guest.hasWork() || host.mustYield()) break;
      }
    } finally {
      if (this.#run && (over || this.#run.stopping)) this.#finish(this.#run);
      host.yielded();
      this.#guest.giveWay();
    }
  }

  get #takesTurns(): boolean {
    return this.#run !== undefined || this.#loop.host.runsForever !== undefined;
  }

  #updateGuest(): void {
    thread.running = this.#takesTurns;
    if (this.#takesTurns) this.#guest.admit(this.#run !== undefined || this.#loop.refs.count > 0);
    else this.#guest.dismiss();
  }

  #turn(limitWait: (limit: WaitLimit) => void): boolean {
    this.#turning = true;
    try {
      return this.#loop.turn(limitWait);
    } finally {
      this.#turning = false;
    }
  }

  readonly #limitForRun = (limit: WaitLimit): void => {
    if (this.#isOver()) limit.shorten(0);
    else this.#guest.limitWait(limit);
  };

  readonly #limitForOnce = (limit: WaitLimit): void => {
    // With nothing to wait for, an endless wait would never end.
    if (this.#onceTimeout === Infinity && this.#loop.refs.count === 0) this.#onceTimeout = 0;
    const slice = Math.min(this.#onceTimeout, LONGEST_DEAF_WAIT_MS);
    limit.shorten(slice);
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
    const failure = this.#loop.invoker.endRun();
    if (failure) run.reject(failure.error);
    else run.resolve();
  }
}

function checkThreadFree(): void {
  if (thread.busyMessage) throw codedError('ERR_REACTOR_RUNNING', thread.busyMessage);
  if (thread.running) throw alreadyRunning('a reactor is already running on this thread');
}

function alreadyRunning(message: string): Error {
  return codedError('ERR_REACTOR_RUNNING', `${message}; stop it, and await its run(), first`);
}
