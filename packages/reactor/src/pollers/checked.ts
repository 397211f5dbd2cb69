import type { SigSet, Timespec } from '@pselect/core';
import { checkFd, checkFunction, checkInteger, encodeTimespec } from '@pselect/core/internal';
import {
  EXCEPTIONAL,
  type Poller,
  READABLE,
  type ReportReady,
  type WaitOutcome,
  WRITABLE,
} from './poller';

/** A poller in a user's hands. The pollers themselves trust their caller, which is the loop. */
export class CheckedPoller implements Poller {
  readonly #inner: Poller;

  constructor(inner: Poller) {
    this.#inner = inner;
  }

  watch(fd: number, interest: number): void {
    checkFd(fd);
    checkInteger('interest', interest, 0, READABLE | WRITABLE | EXCEPTIONAL);
    this.#inner.watch(fd, interest);
  }

  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    checkFunction('report', report);
    // A poller that finds a ready fd at once may never look at it.
    encodeTimespec(timeout ?? null);
    return this.#inner.wait(timeout, sigmask, report);
  }

  close(): void {
    this.#inner.close();
  }
}
