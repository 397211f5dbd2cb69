import type { SigSet, Timespec } from '@pselect/core';

/** The fd can be read without blocking, or is at end of file, hung up or in error. */
export const READABLE = 1;
/** The fd can be written without blocking, or is in error. */
export const WRITABLE = 2;
/** The fd has priority data. */
export const EXCEPTIONAL = 4;
/** The fd is no longer open. Reported whatever the interest. */
export const CLOSED = 8;

/** The timeout of a wait that only looks. */
export const NO_TIME: Timespec = { seconds: 0, nanoseconds: 0 };

/**
 * How a wait ended. `'timeout'` promises that no signal was pending. `'ready'` promises nothing
 * about signals, since the kernel delivers none when it has fds to report.
 */
export type WaitOutcome = 'ready' | 'timeout' | 'interrupted';

/** Takes note of an fd's events. It runs no handler, and never calls back into the poller. */
export type ReportReady = (fd: number, events: number) => void;

/** How a reactor waits for fds. Readiness is level-triggered, and may be spurious. */
export interface Poller {
  /**
   * Sets the events that an open fd is watched for. 0 forgets the fd, which may be closed by then.
   * The same interest may be set again, when the number may have come to mean another file.
   */
  watch(fd: number, interest: number): void;

  /**
   * Sleeps once, then reports each event at most once.
   *
   * @param timeout `null` for none. The object is reused after the call.
   * @param sigmask Must be swapped in atomically by the very call that sleeps.
   */
  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome;

  /** Releases what the poller holds, but no watched fd. It is called once. */
  close(): void;
}
