import { Buffer } from 'node:buffer';
import { sendmsg, type SystemError } from '@pselect/core';
import { flushOutbox, isShortage, isSystemError, systemError } from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import type { FdWatcher, Handle } from '../../loop';
import type { BatchWriter } from '../../transfer/batch';
import { duplicateAll } from '../fd/fds';
import { later } from '../fd/later';
import type { Events } from './events';
import type { Link, Meter } from './link';
import { type Extras, type Mark, OutputQueue, type Range } from './output-queue';

const PACKET: Extras = {};
const NO_BYTES = new Uint8Array();
const SHORTAGE_RETRY_MS = 5;
/** The most of a file that goes in one turn, so that a fast peer cannot starve the others. */
const FILE_STEP = 1024 * 1024;

/** While `ending`, the queue flushes. It is `broken` if a hang-up took it from us. */
type State = 'open' | 'ending' | 'ended' | 'broken';

/** A channel's output: it writes at once, and queues the rest. */
export class Writer implements BatchWriter {
  #state: State;
  /** Exists only while something is queued. Read it through {@link #backlog}. */
  #queue: OutputQueue | undefined;
  #watcher: FdWatcher | undefined;
  #meter: Meter | undefined;
  #retry: Handle | undefined;
  /** What a held write has met, for the next attempt to fail with. */
  #failure: SystemError | undefined;
  #onStopped: Set<() => void> | undefined;
  #written = 0;
  #corks = 0;
  #owesDrain = false;
  #endFollows = false;
  readonly #link: Link;
  readonly #events: Events;

  constructor(link: Link, events: Events) {
    this.#link = link;
    this.#events = events;
    this.#state = link.transport.writable ? 'open' : 'ended';
    this.#meter = link.settings.meterWrites?.(link, this.#flush.bind(this));
  }

  get state(): State {
    return this.#state;
  }

  get bytesWritten(): number {
    flushOutbox();
    return this.#written;
  }

  get queuedBytes(): number {
    const queue = this.#backlog;
    return queue ? queue.size + queue.fileBytes : 0;
  }

  get flushed(): boolean {
    return !this.#backlog;
  }

  /** What a held write has met, if it is still to be reported. */
  get failure(): SystemError | undefined {
    return this.#backlog && this.#failure;
  }

  get owesDrain(): boolean {
    return this.#owesDrain;
  }

  get throttled(): boolean {
    return this.#meter?.waiting ?? false;
  }

  /** Whether bytes may go straight to the fd, with nothing to wait for. */
  get direct(): boolean {
    return !this.#backlog && this.#corks === 0 && !this.#meter;
  }

  /** @returns Whether the caller may go on writing. */
  write(data: Uint8Array | string, extras?: Extras): boolean {
    if (!extras && !this.#endFollows && this.#leaveInOutbox(data)) return true;
    return this.#writeNow(typeof data === 'string' ? Buffer.from(data) : data, extras);
  }

  /** Makes the write just before {@link end}. Sending it with the FIN saves a packet. */
  writeLast(write: () => void): void {
    // A socket that others use too is left to behave as plainly as it can.
    this.#endFollows = this.#link.exclusive;
    try {
      write();
    } finally {
      this.#endFollows = false;
    }
  }

  writeWithFds(data: Uint8Array, fds: readonly number[]): boolean {
    let copies: number[];
    try {
      copies = duplicateAll(fds);
    } catch (error) {
      // A bad fd is the caller's mistake. Running out of fds is not, and must not end a server.
      if (isSystemError(error) && error.code === 'EMFILE') return this.#fail(error);
      throw error;
    }
    return this.write(data, { fds: copies });
  }

  /** Queues a mark. A cork does not hold it back, since its owner may be waiting to uncork. */
  mark(mark: Mark): void {
    (this.#queue = this.#backlog ?? new OutputQueue()).appendMessage(NO_BYTES, { mark });
    if (this.#watcher?.paused !== false) this.#flush();
  }

  /** Leaves out what is left of a file that is queued. */
  skip(range: Range): void {
    if (this.#queue) this.#queue.fileBytes -= range.left;
    range.left = 0;
  }

  /** Drops the bytes that are queued, and stays open. Those who wait at a mark go on. */
  dropQueued(): void {
    for (const queue = this.#backlog; queue?.empty === false;) {
      const mark = queue.extras?.mark;
      if (mark?.range) this.skip(mark.range);
      queue.consume(queue.front().reduce((sum, { length }) => sum + length, 0));
      mark?.reached();
    }
    if (this.#queue) this.#flush();
  }

  /** Calls back when no more can be written. Returns the function that undoes this. */
  onceStopped(listener: () => void): () => void {
    const listeners = (this.#onStopped ??= new Set()).add(listener);
    return () => listeners.delete(listener);
  }

  /** Notes bytes that the kernel has taken. */
  count(count: number): void {
    if (count === 0) return;
    this.#written += count;
    this.#meter?.spend(count);
    this.#link.sent();
  }

  unsent(rest: Buffer, errno: number): void {
    this.#written -= rest.length;
    (this.#queue = new OutputQueue()).append(rest);
    this.#wait();
    if (errno === 0) return;
    this.#failure = systemError(errno, 'send', { fd: this.#link.fd });
    later(this.#link.reactor, () => this.#flush());
  }

  cork(): void {
    this.#corks++;
  }

  uncork(): void {
    if (this.#corks > 0 && --this.#corks === 0) this.#flush();
  }

  uncorkAll(): void {
    this.#corks = 0;
    this.#flush();
  }

  /** Flushes, and then reports that the output has ended. */
  end(): void {
    this.#state = 'ending';
    this.uncorkAll();
  }

  /** The peer has hung up. Output that is left meets the error now, whatever held it back. */
  hungUp(): void {
    this.#meter?.close();
    this.#meter = undefined;
    this.uncorkAll();
  }

  /** Ends, because another transport takes over. A `'drain'` that is on its way still comes. */
  retire(): void {
    const owesDrain = this.#owesDrain;
    this.stop('ended');
    this.#owesDrain = owesDrain;
  }

  /** Drops what is queued. */
  stop(state: 'ended' | 'broken'): void {
    const queue = this.#backlog;
    this.#state = state;
    this.#queue = undefined;
    this.#owesDrain = false;
    this.#watcher?.close();
    this.#meter?.close();
    queue?.clear();
    const listeners = this.#onStopped;
    this.#onStopped = undefined;
    for (const listener of listeners ?? []) listener();
  }

  /** The queue as it is once held writes have gone out, so that batching changes no answer. */
  get #backlog(): OutputQueue | undefined {
    flushOutbox();
    return this.#queue;
  }

  /** Only what would not fill the queue, so that the answer is the same whatever the kernel takes. */
  #leaveInOutbox(data: Uint8Array | string): boolean {
    const link = this.#link;
    if (!link.exclusive || link.reactor.batch.serving !== link) return false;
    if (this.#queue || this.#corks > 0 || this.#meter) return false;
    const { reactor, fd, transport, settings } = link;
    let size = -1;
    if (transport.bare) {
      size = reactor.batch.write(this, fd, data, settings.highWaterMark);
    } else {
      const bytes = typeof data === 'string' ? Buffer.from(data) : data;
      if (transport.hold?.(bytes)) size = bytes.length;
    }
    if (size > 0) this.count(size);
    return size >= 0;
  }

  #writeNow(data: Uint8Array, extras: Extras | undefined): boolean {
    const { fd, transport } = this.#link;
    if (transport.kind === 'seqpacket') extras ??= PACKET;
    if (!this.direct || extras) return this.#enqueue(data, extras);
    let count: number;
    try {
      count = Math.max(0, transport.write(fd, data, this.#endFollows));
    } catch (error) {
      return isShortage(error) ? this.#enqueue(data, undefined) : this.#fail(error);
    }
    this.count(count);
    if (count === data.length) return true;
    this.#wait();
    return this.#enqueue(data.subarray(count), undefined);
  }

  #enqueue(data: Uint8Array, extras: Extras | undefined): boolean {
    if (!extras && data.length === 0) return !this.#owesDrain;
    const { highWaterMark, maxQueuedBytes } = this.#link.settings;
    const queue = (this.#queue ??= new OutputQueue());
    if (extras) queue.appendMessage(data, extras);
    else if (queue.weight + data.length > maxQueuedBytes) return this.#overflow();
    else queue.append(data);

    // A cork joins small writes. It is no reason to hoard large ones, or to stall their writer.
    const waiting = this.#watcher?.paused === false;
    if (!waiting && (this.#corks === 0 || queue.weight >= highWaterMark) && !this.#flush())
      return false;
    if (queue.weight > maxQueuedBytes) return this.#overflow();
    if (queue.weight >= highWaterMark) this.#owesDrain = true;
    return !this.#owesDrain;
  }

  /** Sends what the kernel will take. Returns false if the connection has failed. */
  #flush(): boolean {
    const queue = this.#backlog;
    const failure = this.#failure;
    this.#failure = undefined;
    try {
      if (failure) throw failure;
      while (queue?.empty === false && this.#sendFront(queue));
    } catch (error) {
      return isShortage(error) ? this.#flushLater() : this.#fail(error);
    }
    if (this.#owesDrain && (queue?.weight ?? 0) <= this.#link.settings.lowWaterMark) {
      later(this.#link.reactor, () => this.#payDrain());
    }
    if (queue?.empty !== false) this.#onEmpty();
    else if (this.throttled) this.#watcher?.pause();
    else this.#wait();
    return true;
  }

  #onEmpty(): void {
    const { fd, transport } = this.#link;
    this.#queue = undefined;
    if (this.#state !== 'ending') {
      this.#watcher?.pause();
    } else if (transport.end?.(fd) === false) {
      this.#wait();
    } else {
      this.stop('ended');
      this.#link.outputEnded();
    }
  }

  /** Returns whether the kernel took all that it was offered. */
  #sendFront(queue: OutputQueue): boolean {
    const { fd, transport } = this.#link;
    const { extras } = queue;
    if (extras?.mark) return this.#sendMark(queue, extras.mark);
    const most = this.#meter?.allow(Math.max(1, queue.size)) ?? Infinity;
    if (most === 0) return false;
    const buffers = queue.front(transport.kind === 'seqpacket' ? Infinity : most);
    let count: number;
    if (extras) count = sendmsg(fd, buffers, extras);
    else if (buffers.length === 1) count = transport.write(fd, buffers[0]!);
    else count = transport.writev(fd, buffers);
    if (count < 0) return false;
    queue.consume(count);
    this.count(count);
    return count === buffers.reduce((sum, { length }) => sum + length, 0);
  }

  #sendMark(queue: OutputQueue, mark: Mark): boolean {
    const { range } = mark;
    const count = range?.left ? this.#sendRange(range) : 0;
    queue.fileBytes -= count;
    if (range?.left) {
      // A limit's line is joined at once: the socket may be slow to say that it has room.
      if (count > 0) this.#meter?.allow(range.left);
      return false;
    }
    queue.consume(0);
    mark.reached();
    return count < FILE_STEP / 16;
  }

  #sendRange(range: Range): number {
    const wanted = Math.min(range.left, FILE_STEP);
    const most = this.#meter?.allow(wanted) ?? wanted;
    const count = most > 0 ? Math.max(0, range.send(this.#link, most)) : 0;
    this.count(count);
    return count;
  }

  #wait(): void {
    const link = this.#link;
    this.#watcher ??= link.own(
      link.transport.watchWritable(link.reactor, link.fd, () => this.#flush()),
    );
    this.#watcher.resume();
  }

  /** The socket stays writable while the kernel is short of memory, so watching it would spin. */
  #flushLater(): true {
    const link = this.#link;
    this.#watcher?.pause();
    if (this.#retry?.closed !== false)
      this.#retry = link.own(link.reactor.setTimeout(() => this.#flush(), SHORTAGE_RETRY_MS));
    return true;
  }

  #payDrain(): void {
    // If writes have refilled the queue meanwhile, the flush that empties it comes here again.
    if (!this.#owesDrain || (this.#queue?.weight ?? 0) > this.#link.settings.lowWaterMark) return;
    this.#owesDrain = false;
    this.#events.emit('drain');
  }

  #fail(error: unknown): false {
    this.#link.fail(error as Error);
    return false;
  }

  #overflow(): false {
    const limit = this.#link.settings.maxQueuedBytes;
    const message = `more than ${limit} bytes are waiting for the peer to read; wait for 'drain' when write() returns false, or raise maxQueuedBytes`;
    return this.#fail(codedError('ERR_OUTPUT_LIMIT', message));
  }
}
