import {
  INTERRUPTED,
  now,
  pselect,
  type Signal,
  type SignalInfo,
  signalName,
  signalNumber,
  SignalRelay,
  type SigSet,
} from '@pselect/core';
import { SIGRTMIN } from '@pselect/core/internal';
import { NO_TIME, type WaitOutcome } from '../../pollers/poller';
import type { Handle, Handler, LoopHandle, Refs } from '../handle';
import { type Entry, HandlerList } from '../handler-list';
import type { Invoker } from '../invoker';
import { refreshTerminalSize } from './terminal-size';

/** How long ready fds, or other signals, may hide a pending signal. */
const PROBE_INTERVAL_MS = 1;
/** A flood of signals must leave room for fds and timers. */
const SIGNALS_PER_TURN = 256;

/** Takes the signals that a wait delivered, and calls their watchers. */
export class SignalWatchers {
  readonly #relay = new SignalRelay();
  readonly #lists = new Map<number, HandlerList<SignalInfo>>();
  /** Delivered, but not yet handled. It outlives a turn that an error cuts short. */
  #inbox: SignalInfo[] = [];
  /** The watchers that the first signal in the inbox has yet to reach, once it is under way. */
  #audience: Entry<SignalInfo>[] | undefined;
  #lastLook = -Infinity;
  /** Whether the kernel is likely to hold more. */
  #backlog = false;

  readonly #refs: Refs;
  readonly #invoker: Invoker;

  constructor(refs: Refs, invoker: Invoker) {
    this.#refs = refs;
    this.#invoker = invoker;
  }

  /** The mask that lets our signals in for the length of a wait. */
  get waitMask(): SigSet | null {
    return this.#relay.waitMask;
  }

  get pending(): boolean {
    return this.#inbox.length > 0;
  }

  add(signal: Signal, handler: Handler<SignalInfo>): Handle {
    const number = signalNumber(signal);
    let list = this.#lists.get(number);
    if (!list) {
      this.#relay.add(number);
      list = new HandlerList(this.#refs, { type: 'signal', signal: signalName(number) }, () =>
        this.#release(number),
      );
      this.#lists.set(number, list);
    }
    return list.add(handler);
  }

  /** Must follow each wait directly: the next one could overwrite what this one delivered. */
  collect(outcome: WaitOutcome): void {
    if (this.#lists.size === 0) return;
    // Real-time signals come in queues, so one suggests more.
    if (this.#take() >= SIGRTMIN) this.#backlog = true;
    // pselect delivers one signal at most, and none when it has fds to report. Only a timeout
    // proves that nothing is pending, so a busy loop has to ask separately.
    const time = now();
    if (outcome === 'timeout') this.#lastLook = time;
    if (!this.#backlog && time - this.#lastLook < PROBE_INTERVAL_MS) return;
    this.#lastLook = time;
    let taken = this.#inbox.length;
    do this.#backlog = this.#probe();
    while (this.#backlog && ++taken < SIGNALS_PER_TURN);
  }

  dispatch(): void {
    while (this.#inbox.length > 0 && !this.#invoker.failure) {
      const info = this.#inbox[0]!;
      if (!this.#audience) {
        this.#audience = [...this.#lists.get(info.number)!.handles()];
        if (info.signal === 'SIGWINCH') {
          // It calls 'resize' listeners, which may throw or close watchers.
          this.#invoker.invoke(refreshTerminalSize, info, this.#audience[0]);
          continue;
        }
      }
      const watcher = this.#audience.shift()!;
      if (this.#audience.length === 0) {
        this.#audience = undefined;
        this.#inbox.shift();
      }
      if (!watcher.closed) this.#invoker.invoke(watcher.handler, info, watcher);
    }
  }

  handles(): LoopHandle[] {
    return [...this.#lists.values()].flatMap((list) => list.handles());
  }

  #probe(): boolean {
    if (pselect(0, null, null, null, NO_TIME, this.waitMask) !== INTERRUPTED) return false;
    this.#take();
    return true;
  }

  /** Moves deliveries to the inbox. Returns the last one's number, or 0. */
  #take(): number {
    let number = 0;
    for (let info = this.#relay.take(); info; info = this.#relay.take()) {
      this.#inbox.push(info);
      number = info.number;
    }
    return number;
  }

  #release(number: number): void {
    this.#lists.delete(number);
    if (this.#inbox[0]?.number === number) this.#audience = undefined;
    this.#inbox = this.#inbox.filter((info) => info.number !== number);
    this.#relay.delete(number);
  }
}
