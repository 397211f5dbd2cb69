import { recv } from '@pselect/core';
import { recvInto } from '@pselect/core/internal';
import { keep, scratch } from '../../io/stream/receive';
import type { FdWatcher } from '../../loop/fd-watchers';
import type { Reactor } from '../../loop/reactor';
import { CallbackScope } from '../callback-scope';
import { type NativeStream, type Status, streamWrap, UV_EOF } from './bindings';
import { feedParser, flowsToParser, type HttpLink } from './http-shortcut';
import { status, statusOf } from './status';

const { streamBaseState, kReadBytesOrError, kArrayBufferOffset } = streamWrap;

/** Reads for a native stream, and hands the bytes to Node as libuv would. */
export class StreamInput {
  bytesRead = 0;
  /** Set by the `onread` option of `net.Socket`. */
  userBuffer: Uint8Array | undefined;
  /** Set once an HTTP server has taken the socket. */
  http: HttpLink | undefined;
  scope = new CallbackScope('PSELECT_STREAM');
  #watcher: FdWatcher | undefined;
  readonly #reactor: Reactor;
  readonly #handle: NativeStream;

  constructor(reactor: Reactor, handle: NativeStream) {
    this.#reactor = reactor;
    this.#handle = handle;
  }

  get reading(): boolean {
    return this.#watcher?.paused === false;
  }

  start(): Status {
    if (!this.#watcher) {
      const { fd } = this.#handle;
      if (fd < 0) return status('ENOTCONN');
      this.#watcher = this.#reactor.onReadable(fd, this.#read.bind(this));
    }
    this.#watcher.resume();
    this.updateRef();
    return 0;
  }

  stop(): void {
    this.#watcher?.pause().unref();
  }

  /** As in libuv, a stream keeps the process alive only while it reads. */
  updateRef(): void {
    if (this.reading && this.#handle.hasRef()) this.#watcher?.ref();
    else this.#watcher?.unref();
  }

  close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }

  #read(fd: number): void {
    let count: number;
    try {
      count = this.userBuffer ? recv(fd, this.userBuffer) : recvInto(fd, scratch);
      if (count < 0) return;
      if (count === 0) count = this.userBuffer?.length === 0 ? status('ENOBUFS') : UV_EOF;
    } catch (error) {
      count = statusOf(error);
    }
    if (count < 0) this.stop();
    else this.bytesRead += count;

    if (this.userBuffer || count < 0) this.#callOnread(count, undefined);
    else if (this.http?.socket.parser) {
      const chunk = keep(count)!;
      if (!this.http.batch.offer(this, chunk)) this.deliver(chunk);
    } else this.#callOnread(count, unpooled(count));
  }

  deliver(chunk: Buffer): void {
    if (!this.#watcher) return;
    if (this.http && flowsToParser(this.http.socket))
      this.scope.enter(feedParser, this.http.socket, chunk);
    else this.#callOnread(chunk.length, chunk);
  }

  #callOnread(count: number, chunk: Buffer | undefined): void {
    streamBaseState[kReadBytesOrError] = count;
    streamBaseState[kArrayBufferOffset] = chunk?.byteOffset ?? 0;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its handle
    const next = this.scope.enter(this.#handle.onread, this.#handle, chunk?.buffer);
    if (next && this.userBuffer) this.userBuffer = next;
  }
}

/** On libuv a chunk fills its ArrayBuffer, and programs lean on that: `new DataView(chunk.buffer)`. */
function unpooled(count: number): Buffer {
  const chunk = Buffer.allocUnsafeSlow(count);
  scratch.bytes.copy(chunk, 0, 0, count);
  return chunk;
}
