import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { threadId } from 'node:worker_threads';
import {
  checkCString,
  checkInteger,
  checkObject,
  type OptionNames,
  outOfRange,
  threadState,
  warnOfUnknown,
} from '@pselect/core/internal';

/** How a reactor records its waits and handlers. */
export interface TraceOptions {
  /** Written when the reactor closes or the thread exits. `%p` stands for the process id. */
  readonly file?: string | undefined;
  /**
   * How many of the latest events are kept, at about 40 bytes each.
   * @default 100000
   */
  readonly maxEvents?: number | undefined;
}

const TRACE_OPTIONS: OptionNames<TraceOptions> = { file: true, maxEvents: true };

/** A "complete" event of Chrome's trace format. Times are in microseconds. */
export interface TraceEvent {
  /** `'wait'`, or the handle's type or signal. */
  readonly name: string;
  readonly cat: 'wait' | 'handler';
  /** The phase, which for a complete event is `'X'`. */
  readonly ph: 'X';
  /** When it began. */
  readonly ts: number;
  /** How long it took. */
  readonly dur: number;
  readonly pid: number;
  /** The Worker's `threadId`, or 0. */
  readonly tid: number;
  /** How a wait ended, or a handler's name and fd. */
  readonly args: { readonly outcome?: string; readonly handler?: string; readonly fd?: number };
}

/** What Perfetto and chrome://tracing open, as JSON. */
export interface Trace {
  readonly traceEvents: TraceEvent[];
  /** Counts the older events that did not fit in `maxEvents`. */
  readonly otherData: { readonly droppedEvents: number };
}

const thread = threadState('traceFiles', () => ({ uses: new Map<string, number>() }));
const unwritten = new Set<Tracer>();

/** Keeps the latest events in a ring. */
export class Tracer {
  readonly #capacity: number;
  /** A start, an end and an fd for each event. */
  readonly #numbers: Float64Array;
  /** A name and a detail for each event. */
  readonly #words: string[] = [];
  #recorded = 0;
  readonly #file: string | undefined;

  constructor(options: TraceOptions) {
    checkObject('options.trace', options);
    warnOfUnknown("Reactor's trace", options, TRACE_OPTIONS);
    const { file, maxEvents = 100_000 } = options;
    checkInteger('options.trace.maxEvents', maxEvents, 1, 2_000_000);
    this.#capacity = maxEvents;
    this.#numbers = new Float64Array(3 * maxEvents);
    if (file === undefined) return;
    this.#file = claimFile(file);
    if (unwritten.size === 0) process.on('exit', writeAll);
    unwritten.add(this);
  }

  record(name: string, detail: string, fd: number, start: number, end: number): void {
    const index = this.#recorded++ % this.#capacity;
    this.#numbers[3 * index] = start;
    this.#numbers[3 * index + 1] = end;
    this.#numbers[3 * index + 2] = fd;
    this.#words[2 * index] = name;
    this.#words[2 * index + 1] = detail;
  }

  snapshot(): Trace {
    const droppedEvents = Math.max(0, this.#recorded - this.#capacity);
    const length = this.#recorded - droppedEvents;
    const traceEvents = Array.from({ length }, (_, i) =>
      this.#event((droppedEvents + i) % this.#capacity),
    );
    return { traceEvents, otherData: { droppedEvents } };
  }

  /** Writes the file, if there is one. */
  close(): void {
    if (!unwritten.delete(this)) return;
    if (unwritten.size === 0) process.off('exit', writeAll);
    writeFileSync(this.#file!, JSON.stringify(this.snapshot()));
  }

  #event(index: number): TraceEvent {
    const [start = 0, end = 0, fd = -1] = this.#numbers.subarray(3 * index);
    const [name = '', detail] = this.#words.slice(2 * index, 2 * index + 2);
    // Whole nanoseconds, so that rounding cannot make neighbours overlap.
    const [from, to] = [Math.round(start * 1e6), Math.round(end * 1e6)];
    const span = {
      ph: 'X',
      ts: from / 1000,
      dur: (to - from) / 1000,
      pid: process.pid,
      tid: threadId,
    } as const;
    return name === 'wait'
      ? { name, cat: 'wait', ...span, args: { outcome: detail } }
      : { name, cat: 'handler', ...span, args: { handler: detail, ...(fd >= 0 && { fd }) } };
  }
}

function writeAll(): void {
  for (const tracer of unwritten) tracer.close();
}

/** One name may serve a whole process, so Workers and further reactors get a suffix. */
function claimFile(file: string): string {
  checkCString('options.trace.file', file);
  const path = resolve(file.replaceAll('%p', String(process.pid)));
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error();
    // The slash refuses a parent that is not a folder.
    accessSync(`${dirname(path)}/`, constants.W_OK);
  } catch {
    throw outOfRange('the trace file', 'a file in a folder that can be written to', file);
  }
  const uses = (thread.uses.get(path) ?? 0) + 1;
  thread.uses.set(path, uses);
  const suffix = (threadId > 0 ? `.worker${threadId}` : '') + (uses > 1 ? `.${uses}` : '');
  return path.replace(/(\.json)?$/, `${suffix}$1`);
}
