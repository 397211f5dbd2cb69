import type { SigSet, Timespec } from '@pselect/core';
import {
  checkFunction,
  checkInteger,
  checkObject,
  type OptionNames,
  uvLoop,
  warnOfUnknown,
  wrongNumber,
} from '@pselect/core/internal';
import { backstopFds } from '../loop/wait/backstop';
import { CheckedPoller } from '../pollers/checked';
import { type PollerName, toPoller } from '../pollers/choose';
import { CLOSED, type Poller, type ReportReady, type WaitOutcome } from '../pollers/poller';
import { Random } from './random';

/** Options of a {@link ChaosPoller}. */
export interface ChaosOptions {
  /** Any 32-bit integer. The same seed and the same events give the same turns. */
  readonly seed: number;
  /**
   * The poller that does the waiting.
   * @default 'parking'
   */
  readonly poller?: PollerName | Poller;
  /**
   * The chance that a turn also reports an fd that is not ready.
   * @default 0.1
   */
  readonly spurious?: number;
  /**
   * The chance that a wait seems interrupted, so that its events come a turn later. Below 1.
   * @default 0.1
   */
  readonly interruptions?: number;
}

const CHAOS_OPTIONS: OptionNames<ChaosOptions> = {
  seed: true,
  poller: true,
  spurious: true,
  interruptions: true,
};

type Event = [fd: number, events: number];

/**
 * Does all that a poller is allowed to do and a real one seldom does: it shuffles ready fds, reports
 * idle ones, and is interrupted. It draws numbers only when one of your fds is ready, so an idle loop
 * stays idle, and Node's timing does not spoil a replay.
 */
export class ChaosPoller implements Poller {
  /** The seed that it was given, with which a run can be replayed. */
  readonly seed: number;
  readonly #inner: Poller;
  readonly #spurious: number;
  readonly #interruptions: number;
  /** In the order they were watched, which unlike their numbers is the same in every run. */
  readonly #watched = new Map<number, number>();
  readonly #random: Random;

  constructor(options: ChaosOptions) {
    checkObject('options', options);
    warnOfUnknown('ChaosPoller', options, CHAOS_OPTIONS);
    const { seed, poller, spurious = 0.1, interruptions = 0.1 } = options;
    checkInteger('options.seed', seed, -0x8000_0000, 0xffff_ffff);
    if (!(typeof spurious === 'number' && spurious >= 0 && spurious <= 1)) {
      throw wrongNumber('options.spurious', 'a chance from 0 to 1', spurious);
    }
    if (!(typeof interruptions === 'number' && interruptions >= 0 && interruptions < 1)) {
      throw wrongNumber('options.interruptions', 'a chance from 0 to below 1', interruptions);
    }
    this.seed = seed;
    this.#random = new Random(seed);
    this.#spurious = spurious;
    this.#interruptions = interruptions;
    this.#inner = new CheckedPoller(toPoller(poller));
  }

  /** Passes the interest on to the real poller. */
  watch(fd: number, interest: number): void {
    this.#inner.watch(fd, interest);
    if (interest === 0 || fd === uvLoop.fd || backstopFds.has(fd)) this.#watched.delete(fd);
    else this.#watched.set(fd, interest);
  }

  /** Waits on the real poller, and upsets what that reports. */
  wait(timeout: Timespec | null, sigmask: SigSet | null, report: ReportReady): WaitOutcome {
    checkFunction('report', report);
    const ready = new Map<number, number>();
    const outcome = this.#inner.wait(timeout, sigmask, (fd, events) => {
      // A poller may say only once that an fd is closed, so that must not be held back.
      if (events & CLOSED || !this.#watched.has(fd)) report(fd, events);
      else ready.set(fd, (ready.get(fd) ?? 0) | events);
    });
    if (ready.size === 0) return outcome;
    if (this.#random.next() < this.#interruptions) return 'interrupted';

    const watched = [...this.#watched];
    if (this.#random.next() < this.#spurious) {
      const [fd, interest] = watched[this.#random.below(watched.length)]!;
      ready.set(fd, (ready.get(fd) ?? 0) | interest);
    }
    const events = watched.flatMap(([fd]): Event[] =>
      ready.has(fd) ? [[fd, ready.get(fd)!]] : [],
    );
    while (events.length > 0) report(...events.splice(this.#random.below(events.length), 1)[0]!);
    return outcome;
  }

  /** Closes the real poller. */
  close(): void {
    this.#inner.close();
  }
}
