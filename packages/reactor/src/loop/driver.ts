import { isMainThread } from 'node:worker_threads';
import { threadState } from '@pselect/core/internal';
import { codedError } from './errors';
import type { Loop } from './loop';
import { NodeGuest } from './node-guest';
import type { Timeout } from './timeout';

/** `runOnce` does not watch Node's loop, and V8 can terminate a Worker only between waits. */
const LONGEST_DEAF_WAIT_MS = isMainThread ? Infinity : 50;

/** Two running loops would each keep the other from its fds. */
const thread = threadState('loop', () => ({ running: false }));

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
    this.#guest = new NodeGuest(loop.fds, () => this.#takeOver());
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  /** Throws at once if the loop cannot start. */
  run(): Promise<void> {
    if (thread.running) throw alreadyRunning('a reactor is already running on this thread');
    this.#attend(false);
    thread.running = true;
    this.#guest.admit();
    return new Promise((resolve, reject) => (this.#run = { resolve, reject, stopping: false }));
  }

  runOnce(timeout: number): void {
    this.#attend(true);
    this.#onceTimeout = timeout;
    let failure;
    try {
      while (this.#turn(this.#oncePatience) && this.#onceTimeout > 0);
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
    const run = this.#run;
    if (!run) return;
    let over = false;
    try {
      while (!(over = this.#isOver(run))) {
        this.#turn(this.#runPatience);
        if (!run.stopping && this.#guest.hasWork()) break;
      }
    } finally {
      if (over || run.stopping) this.#finish(run);
      else this.#guest.giveWay();
    }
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
    if (this.#isOver(this.#run!)) timeout.limit(0);
    else this.#guest.limit(timeout);
  };

  readonly #oncePatience = (timeout: Timeout): void => {
    // With nothing to wait for, an endless wait would never end.
    if (this.#onceTimeout === Infinity && this.#loop.refs.count === 0) this.#onceTimeout = 0;
    const slice = Math.min(this.#onceTimeout, LONGEST_DEAF_WAIT_MS);
    timeout.limit(slice);
    this.#onceTimeout = slice === Infinity ? 0 : this.#onceTimeout - slice;
  };

  #isOver(run: Run): boolean {
    const { refs, invoker } = this.#loop;
    if (run.stopping || invoker.failure) return true;
    // An async handler that is waiting on Node may add handles when it goes on.
    return refs.count === 0 && (invoker.unsettled.count === 0 || !this.#guest.isAlive());
  }

  #finish(run: Run): void {
    this.#run = undefined;
    thread.running = false;
    this.#guest.dismiss();
    const failure = this.#loop.invoker.leave();
    if (failure) run.reject(failure.error);
    else run.resolve();
  }
}

function alreadyRunning(message: string): Error {
  return codedError('ERR_REACTOR_RUNNING', `${message}; stop it, and await its run(), first`);
}
