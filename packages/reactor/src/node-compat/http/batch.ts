import type { Reactor } from '../../loop';
import { unscoped } from '../../async/scope';
import { runTicks } from '../../loop/guest/ticks';

/** With fewer fds ready than this, each request is read, handled and answered in one go. */
const SMALLEST_BATCH = 4;
/** The connections of a larger batch would leave the cache between their three steps. */
const LARGEST_BATCH = 32;

interface Reader {
  deliver(chunk: Buffer): void;
}

interface Writer {
  sendHeld(): void;
}

/**
 * A busy turn's HTTP requests: some are read, then all those handled, then all answered. A system
 * call leaves the CPU's caches and predictors cold, and node:http runs faster with none in between.
 */
export class HttpBatch {
  /** Whether responses are being held back now. */
  holding = false;
  #requests: [Reader, Buffer][] = [];
  #writers: Writer[] = [];
  readonly #reactor: Reactor;

  constructor(reactor: Reactor) {
    this.#reactor = reactor;
    // A handler may answer and then exit, or signal its own process, which emits no 'exit'.
    process.on('exit', () => this.#stopHolding());
    const nodeKill = process.kill.bind(process);
    const kill: typeof nodeKill = (pid, signal) => {
      this.#flush();
      return nodeKill(pid, signal);
    };
    process.kill = kill;
  }

  /** Takes a chunk to deliver later in this turn, if the turn is busy enough. */
  offer(reader: Reader, chunk: Buffer): boolean {
    if (this.#reactor.readyEvents < SMALLEST_BATCH) return false;
    const count = this.#requests.push([reader, chunk]);
    if (count === 1) this.#reactor.defer(this.#handleRequests);
    else if (count >= LARGEST_BATCH) this.#handleRequests();
    return true;
  }

  hold(writer: Writer): void {
    this.#writers.push(writer);
  }

  readonly #handleRequests = unscoped((): void => {
    this.holding = true;
    try {
      while (this.#requests.length > 0) {
        const [reader, chunk] = this.#requests.shift()!;
        this.#reactor.call(() => reader.deliver(chunk));
        runTicks();
        if (this.#writers.length >= LARGEST_BATCH) this.#flush();
      }
    } finally {
      // A handler's exception has unwound the turn, which the program may yet survive.
      if (this.#requests.length > 0) this.#reactor.defer(this.#handleRequests);
      this.#stopHolding();
    }
  });

  #stopHolding(): void {
    this.holding = false;
    this.#flush();
  }

  #flush(): void {
    const writers = this.#writers;
    this.#writers = [];
    for (const writer of writers) writer.sendHeld();
  }
}
