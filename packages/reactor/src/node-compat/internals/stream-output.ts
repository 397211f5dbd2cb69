import { sendmsg, shutdown } from '@pselect/core';
import { IOV_MAX, sendBytes, sendFrom } from '@pselect/core/internal';
import type { FdWatcher } from '../../loop/fd-watchers';
import type { Reactor } from '../../loop/reactor';
import { type NativeStream, type Request, type Status, streamWrap } from './bindings';
import { join, joined, type Pieces, sizeOf, skip, toBuffers } from './pieces';
import { Pending } from './requests';
import { status, statusOf } from './status';

const { streamBaseState, kBytesWritten, kLastWriteWasAsync, kLastWriteErr } = streamWrap;

interface QueuedWrite {
  readonly pending: Pending;
  buffers: Uint8Array[];
}

/** Writes for a native stream, with libuv's rules for completion and shutdown. */
export class StreamOutput {
  bytesWritten = 0;
  #queue: QueuedWrite[] | undefined;
  #shutdown: Pending | undefined;
  #writable = true;
  #watcher: FdWatcher | undefined;
  #fd = -1;
  readonly #reactor: Reactor;
  readonly #handle: NativeStream;

  constructor(reactor: Reactor, handle: NativeStream) {
    this.#reactor = reactor;
    this.#handle = handle;
  }

  get queuedBytes(): number {
    return sizeOf(this.#queue?.flatMap(({ buffers }) => buffers) ?? []);
  }

  /** @param request `null` from the versions of Node that want one made only if the write waits. */
  writeBuffers(request: Request | null, buffers: Uint8Array[]): Status | Request {
    const size = sizeOf(buffers);
    const sent = this.#tryWrite(size, buffers);
    return sent < 0 || (sent === size && !this.#queue)
      ? Math.min(sent, 0)
      : this.#enqueue(request, skip(buffers, sent));
  }

  writePieces(request: Request | null, pieces: Pieces): Status | Request {
    const size = join(pieces);
    if (size < 0) return this.writeBuffers(request, toBuffers(pieces));
    const sent = this.#tryWrite(size, undefined);
    if (sent < 0 || (sent === size && !this.#queue)) return Math.min(sent, 0);
    return this.#enqueue(request, [Buffer.from(joined.bytes.subarray(sent, size))]);
  }

  shutdown(request: Request): Status {
    if (!this.#writable || this.#handle.fd < 0) return status('ENOTCONN');
    this.#writable = false;
    this.#shutdown = new Pending(request);
    if (!this.#queue) this.#reactor.defer(() => this.#finishShutdown());
    return 0;
  }

  /** Stops, and returns what was still to be done. */
  close(): { writes: QueuedWrite[]; shutdown: Pending | undefined } {
    const left = { writes: this.#queue ?? [], shutdown: this.#shutdown };
    this.#watcher?.close();
    this.#queue = this.#shutdown = this.#watcher = undefined;
    this.#writable = false;
    return left;
  }

  /** Sends the buffers, or else what has been joined. Returns the count sent, or a failure. */
  #tryWrite(size: number, buffers: Uint8Array[] | undefined): number {
    this.bytesWritten += size;
    streamBaseState[kBytesWritten] = size;
    streamBaseState[kLastWriteWasAsync] = 0;
    if (this.#fd < 0 && (this.#fd = this.#handle.fd) < 0) return status('EBADF');
    if (!this.#writable) return status('EPIPE');
    if (this.#queue) return 0;
    try {
      return Math.max(0, buffers ? sendAll(this.#fd, buffers) : sendFrom(this.#fd, joined, size));
    } catch (error) {
      return statusOf(error);
    }
  }

  #enqueue(given: Request | null, buffers: Uint8Array[]): Status | Request {
    const request = given ?? Object.assign(new streamWrap.WriteWrap(), { writeStatus: null });
    (this.#queue ??= []).push({ pending: new Pending(request), buffers });
    // A pending write keeps the process alive, even on an unref'd stream.
    this.#watcher ??= this.#reactor.onWritable(this.#fd, () => this.#flush());
    streamBaseState[kLastWriteWasAsync] = 1;
    if (kLastWriteErr !== undefined) streamBaseState[kLastWriteErr] = 0;
    return given ? 0 : request;
  }

  #flush(): void {
    const write = this.#queue![0]!;
    let outcome = 0;
    try {
      write.buffers = skip(write.buffers, Math.max(0, sendAll(this.#fd, write.buffers)));
      if (write.buffers.length > 0) return;
    } catch (error) {
      outcome = statusOf(error);
    }
    this.#queue!.shift();
    if (this.#queue!.length === 0) {
      this.#watcher!.close();
      this.#queue = this.#watcher = undefined;
      if (this.#shutdown) this.#reactor.defer(() => this.#finishShutdown());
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
