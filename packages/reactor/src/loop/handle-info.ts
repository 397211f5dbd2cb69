import type { SignalName } from '@pselect/core';

/** What a handle waits for. `'deferred'` is a call from `defer()`, which has no handle. */
export type HandleType =
  | 'readable'
  | 'writable'
  | 'exceptional'
  | 'signal'
  | 'timeout'
  | 'interval'
  | 'beforeWait'
  | 'afterWait'
  | 'hold'
  | 'deferred';

/** A description of a handle, at one moment. */
export interface HandleInfo {
  readonly type: HandleType;
  /** Whether it keeps the loop running. */
  readonly ref: boolean;
  /** The name of its handler function, which may be empty. */
  readonly handler: string;
  /** The fd of an fd watcher. */
  readonly fd?: number;
  /** What the fd is: a socket's addresses, or what `/proc` calls it. */
  readonly target?: string;
  /** Whether an fd watcher is paused. */
  readonly paused?: boolean;
  /** The signal of a signal watcher. */
  readonly signal?: SignalName;
  /** When a timer is due, on the scale of `reactor.now()`. */
  readonly deadline?: number;
  /** Where it was made, if the reactor has the `captureStacks` option. */
  readonly stack?: string;
}

/** The part of a description that depends on the type. */
export type HandleSubject = Pick<HandleInfo, 'type' | 'fd' | 'paused' | 'signal' | 'deadline'>;
