import { constants } from 'node:os';
import { dup, sendmsg, shutdown } from '@pselect/core';
import {
  flushOutbox,
  IOV_MAX,
  isShortage,
  owned,
  sendBytes,
  sendFrom,
} from '@pselect/core/internal';
import type { FdWatcher, Reactor } from '../../loop';
import { unscoped } from '../../async/scope';
import { type NativeStream, type Request, type Status, streamWrap } from '../internals/bindings';
import { type BatchWriter, MOST_HELD } from '../../transfer/batch';
import type { StreamInput } from './input';
import { linger } from './linger';
import { join, joined, type Pieces, sizeOf, skip, toBuffers } from './pieces';
import { Pending } from '../sockets/requests';
import { isPassing, status, statusOf } from '../sockets/status';

const { streamBaseState, kBytesWritten, kLastWriteWasAsync, kLastWriteErr } = streamWrap;
const { ENOBUFS, ENOMEM } = constants.errno;

interface QueuedWrite {
  readonly pending: Pending;
  buffers: Uint8Array[];
  /** The rest of a held response, which Node believes to be with the kernel. */
  readonly reported: boolean;
}

/** Writes for a native stream, with libuv's rules for completion and shutdown. */
export class StreamOutput implements BatchWriter {
  bytesWritten = 0;
  #queue: QueuedWrite[] | undefined;
  #shutdown: Pending | undefined;
  #writable = true;
  #watcher: FdWatcher | undefined;
  #fd = -1;
  readonly #reactor: Reactor;
  readonly #handle: NativeStream;
  readonly #input: StreamInput;

  constructor(reactor: Reactor, handle: NativeStream, input: StreamInput) {
    this.#input = input;
    this.#reactor = reactor;
    this.#handle = handle;
  }

  get queuedBytes(): number {
    return sizeOf(this.#queue?.flatMap(({ buffers }) => buffers) ?? []);
  }

  /** @param request `null` from the versions of Node that want one made only if the write waits. */
  writeBuffers(request: Request | null, buffers: Uint8Array[]): Status | Request {
    flushOutbox();
    const size = sizeOf(buffers);
    const sent = this.#tryWrite(size, buffers);
    return sent < 0 || (sent === size && !this.#queue)
      ? Math.min(sent, 0)
      : this.#enqueue(request, skip(buffers, sent));
  }

  writePieces(request: Request | null, pieces: Pieces): Status | Request {
    const size = join(pieces);
    if (size < 0) return this.writeBuffers(request, toBuffers(pieces));
    if (this.#leaveWithBatch(size)) return 0;
    flushOutbox();
    const sent = this.#tryWrite(size, undefined);
    if (sent < 0 || (sent === size && !this.#queue)) return Math.min(sent, 0);
    return this.#enqueue(request, [Buffer.from(joined.bytes.subarray(sent, size))]);
  }

  shutdown(request: Request): Status {
    if (!this.#writable || this.#handle.fd < 0) return status('ENOTCONN');
    flushOutbox();
    this.#writable = false;
    this.#shutdown = new Pending(request);
    if (!this.#queue) this.#reactor.defer(unscoped(() => this.#finishShutdown()));
    return 0;
  }

  /** Moves behind the fd's other watchers. */
  watchAfresh(): void {
    if (!this.#watcher) return;
    this.#watcher.close();
    this.#watcher = this.#reactor.onWritable(
      this.#fd,
      unscoped(() => this.#flush()),
    );
  }

  unsent(rest: Buffer, errno: number): void {
    if (errno !== 0 && errno !== ENOMEM && errno !== ENOBUFS) {
      // The write was reported as done, and has used up the error that a read would have met.
      this.#input.failSoon(-errno);
      return;
    }
    const request = Object.assign(new streamWrap.WriteWrap(), { oncomplete: () => undefined });
    this.#wait({ pending: new Pending(request), buffers: [rest], reported: true });
  }

  /** Before the fd closes: what Node was told had been sent must still go out. */
  sendWhatWasReported(): void {
    flushOutbox();
    const first = this.#queue?.[0];
    if (!first?.reported) return;
    const copy = owned(() => dup(this.#fd));
    linger(this.#reactor, copy, Buffer.concat(first.buffers));
  }

  /** Stops, and returns what was still to be done. */
  close(): { writes: QueuedWrite[]; shutdown: Pending | undefined } {
    flushOutbox();
    const left = { writes: this.#queue ?? [], shutdown: this.#shutdown };
    this.#watcher?.close();
    this.#queue = this.#shutdown = this.#watcher = undefined;
    this.#writable = false;
    this.#fd = -1;
    return left;
  }

  #leaveWithBatch(size: number): boolean {
    const { batch } = this.#reactor;
    if (batch.serving !== this.#handle || this.#queue || !this.#writable) return false;
    if (this.#fd < 0) this.#fd = this.#handle.fd;
    if (batch.write(this, this.#fd, joined.bytes.subarray(0, size), MOST_HELD) < 0) return false;
    this.#report(size);
    return true;
  }

  #report(size: number): void {
    this.bytesWritten += size;
    streamBaseState[kBytesWritten] = size;
    streamBaseState[kLastWriteWasAsync] = 0;
  }

  /** Sends the buffers, or else what has been joined. Returns the count sent, or a failure. */
  #tryWrite(size: number, buffers: Uint8Array[] | undefined): number {
    this.#report(size);
    if (this.#fd < 0 && (this.#fd = this.#handle.fd) < 0) return status('EBADF');
    if (!this.#writable) return status('EPIPE');
    if (this.#queue) return 0;
    try {
      return Math.max(0, buffers ? sendAll(this.#fd, buffers) : sendFrom(this.#fd, joined, size));
    } catch (error) {
      return isPassing(error) ? 0 : statusOf(error);
    }
  }

  #enqueue(given: Request | null, buffers: Uint8Array[]): Status | Request {
    const request = given ?? Object.assign(new streamWrap.WriteWrap(), { writeStatus: null });
    this.#wait({ pending: new Pending(request), buffers, reported: false });
    streamBaseState[kLastWriteWasAsync] = 1;
    if (kLastWriteErr !== undefined) streamBaseState[kLastWriteErr] = 0;
    return given ? 0 : request;
  }

  #wait(write: QueuedWrite): void {
    (this.#queue ??= []).push(write);
    // A pending write keeps the process alive, even on an unref'd stream.
    this.#watcher ??= this.#reactor.onWritable(
      this.#fd,
      unscoped(() => this.#flush()),
    );
  }

  #flush(): void {
    const write = this.#queue![0]!;
    let outcome = 0;
    try {
      write.buffers = skip(write.buffers, Math.max(0, sendAll(this.#fd, write.buffers)));
      if (write.buffers.length > 0) return;
    } catch (error) {
      // No one would hear that a write already reported has failed.
      if (write.reported ? isShortage(error) : isPassing(error)) return;
      outcome = statusOf(error);
    }
    this.#queue!.shift();
    if (this.#queue!.length === 0) {
      this.#watcher!.close();
      this.#queue = this.#watcher = undefined;
      if (this.#shutdown) this.#reactor.defer(unscoped(() => this.#finishShutdown()));
    }
    write.pending.complete(outcome);
  }

  #finishShutdown(): void {
    const pending = this.#shutdown;
    if (!pending) return;
    this.#shutdown = undefined;
    let outcome = 0;
    try {
      shutdown(this.#handle.fd);
    } catch (error) {
      outcome = statusOf(error);
    }
    pending.complete(outcome);
  }
}

function sendAll(fd: number, buffers: readonly Uint8Array[]): number {
  if (buffers.length === 1) return sendBytes(fd, buffers[0]!);
  return sendmsg(fd, buffers.length > IOV_MAX ? buffers.slice(0, IOV_MAX) : buffers);
}
