import { dup, sendmsg, shutdown } from '@pselect/core';
import { IOV_MAX, isShortage, sendBytes, sendFrom } from '@pselect/core/internal';
import { Connection } from '../../io/stream/connection';
import type { FdWatcher, Reactor } from '../../loop';
import { unscoped } from '../../async/scope';
import { type NativeStream, type Request, type Status, streamWrap } from '../internals/bindings';
import type { HttpLink } from '../http/shortcut';
import { join, joined, type Pieces, sizeOf, skip, toBuffers } from './pieces';
import { Pending } from '../sockets/requests';
import { isPassing, status, statusOf } from '../sockets/status';

const { streamBaseState, kBytesWritten, kLastWriteWasAsync, kLastWriteErr } = streamWrap;

/** A larger response is worth a system call of its own. */
const LARGEST_HELD = 4096;
/** How long the rest of a held response waits for a reader, once its socket is closed. */
const LINGER_MS = 30_000;

interface QueuedWrite {
  readonly pending: Pending;
  buffers: Uint8Array[];
  /** The rest of a held response, which Node believes to be with the kernel. */
  readonly reported: boolean;
}

/** Writes for a native stream, with libuv's rules for completion and shutdown. */
export class StreamOutput {
  bytesWritten = 0;
  /** Set once an HTTP server has taken the socket. */
  http: HttpLink | undefined;
  /** A response that waits for the end of its batch. */
  #held: Buffer | undefined;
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
    this.sendHeld();
    const size = sizeOf(buffers);
    const sent = this.#tryWrite(size, buffers);
    return sent < 0 || (sent === size && !this.#queue)
      ? Math.min(sent, 0)
      : this.#enqueue(request, skip(buffers, sent));
  }

  writePieces(request: Request | null, pieces: Pieces): Status | Request {
    this.sendHeld();
    const size = join(pieces);
    if (size < 0) return this.writeBuffers(request, toBuffers(pieces));
    const sent = this.#tryWrite(size, undefined);
    if (sent < 0 || (sent === size && !this.#queue)) return Math.min(sent, 0);
    return this.#enqueue(request, [Buffer.from(joined.bytes.subarray(sent, size))]);
  }

  shutdown(request: Request): Status {
    if (!this.#writable || this.#handle.fd < 0) return status('ENOTCONN');
    this.sendHeld();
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

  sendHeld(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    let sent = held.length;
    try {
      sent = Math.max(0, sendBytes(this.#fd, held));
    } catch (error) {
      if (isShortage(error)) sent = 0;
      // The peer has gone, as the next read will tell.
      else statusOf(error);
    }
    if (sent === held.length) return;
    const request = Object.assign(new streamWrap.WriteWrap(), { oncomplete: () => undefined });
    this.#wait({ pending: new Pending(request), buffers: [held.subarray(sent)], reported: true });
  }

  /** Before the fd closes: what Node was told had been sent must still go out. */
  sendWhatWasReported(): void {
    this.sendHeld();
    const first = this.#queue?.[0];
    if (!first?.reported) return;
    const rest = new Connection(this.#reactor, dup(this.#fd), { idleTimeout: LINGER_MS });
    rest.write(Buffer.concat(first.buffers));
    rest.close();
  }

  /** Stops, and returns what was still to be done. */
  close(): { writes: QueuedWrite[]; shutdown: Pending | undefined } {
    this.sendHeld();
    const left = { writes: this.#queue ?? [], shutdown: this.#shutdown };
    this.#watcher?.close();
    this.#queue = this.#shutdown = this.#watcher = undefined;
    this.#writable = false;
    this.#fd = -1;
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
    if (!buffers && size <= LARGEST_HELD && this.http?.batch.holding && this.http.socket.parser) {
      this.#held = Buffer.allocUnsafe(size);
      joined.bytes.copy(this.#held, 0, 0, size);
      this.http.batch.hold(this);
      return size;
    }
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
