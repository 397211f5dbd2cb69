import {
  type Credentials,
  getPeerCredentials,
  getpeername,
  getsockname,
  MSG_OOB,
  setsockopt,
  type SocketAddress,
} from '@pselect/core';
import {
  checkDuration,
  checkFdList,
  checkInteger,
  outOfRange,
  warnOfUnknown,
  wrongType,
} from '@pselect/core/internal';
import { ABORT_OPTIONS, abortable, type AbortOptions } from '../../async/abort';
import { DemandEmitter } from '../../async/emitter';
import { codedError } from '../../async/errors';
import { markPeerError } from '../../async/peer-errors';
import type { Handle, Reactor } from '../../loop';
import { transportOf } from '../channel/bare-transports';
import { Channel } from '../channel/channel';
import type { ConnectionError, ConnectionEvents } from '../channel/events';
import { followListener } from '../channel/handlers';
import { Items } from '../channel/items';
import { readOne } from '../channel/read-one';
import { type Reader, REASONS } from '../channel/reader';
import { isUnix } from '../channel/transport';
import { WindDown } from '../channel/wind-down';
import type { Writer } from '../channel/writer';
import { checkReactor, toBytes } from '../fd/arguments';
import { later } from '../fd/later';
import { type PipeOptions, pipeTo } from '../moving/pipe-to';
import { sendFile, type SendFileOptions } from '../moving/send-file';
import { CHUNKS, exactly, READ_EXACTLY_OPTIONS, type ReadExactlyOptions } from '../reading/format';
import { frameFormat, type FrameOptions, READ_FRAME_OPTIONS } from '../reading/frame-format';
import { type LineOptions, READ_LINE_OPTIONS, SingleLine } from '../reading/line-format';
import { READ_UNTIL_OPTIONS, type ReadUntilOptions, upToDelimiter } from '../reading/until-format';
import { onDrained } from './drained';
import {
  CLOSE_OPTIONS,
  type CloseOptions,
  CONNECTION_OPTIONS,
  type ConnectionOptions,
  toSettings,
} from './options';
import { Origin, SET_ADDRESSES, Succession } from './origin';

/**
 * A stream of bytes, or of packets, on an fd. A peer's error fails this connection alone: it emits
 * `'error'`, then whatever had already arrived, then `'close'`.
 */
export class Connection
  extends DemandEmitter<ConnectionEvents>
  implements AsyncIterable<Buffer>, Disposable
{
  /** @internal */
  readonly channel: Channel;
  /** @internal */
  readonly windDown: WindDown;
  #peer: SocketAddress | undefined;
  #local: SocketAddress | undefined;
  #credentials: Credentials | undefined;
  #gone: AbortController | undefined;
  /** Whether the user ended it. Only then is a further write the user's own mistake. */
  #endedByUser = false;
  /** Set once another connection has taken over the channel, and this one is only a stand-in. */
  #standIn: { reader: Reader; writer: Writer; refusal: () => Error } | undefined;
  readonly #predecessor: Connection | undefined;
  readonly #onReleased: Origin<Connection>['onReleased'];

  /** Takes over any open fd: a stream socket, a pipe, a tty or a file. Its flags stay as they are. */
  constructor(reactor: Reactor, fd: number, options?: ConnectionOptions);
  /** @internal */
  constructor(reactor: Reactor, fd: number, origin: Origin<Connection> | Succession<Connection>);
  constructor(
    reactor: Reactor,
    fd: number,
    origin: ConnectionOptions | Origin<Connection> | Succession<Connection> = {},
  ) {
    super();
    checkReactor(reactor);
    if (origin instanceof Succession) {
      const old = (this.#predecessor = origin.predecessor);
      old.#standIn = { reader: old.reader, writer: old.writer, refusal: origin.refusal };
      [this.#peer, this.#local, this.#onReleased] = [old.#peer, old.#local, old.#onReleased];
      [this.channel, this.windDown] = [old.channel, old.windDown];
      origin.transport.inherit(this.channel.replaceTransport(origin.transport, this));
    } else if (origin instanceof Origin) {
      this.#peer = origin.peer;
      this.#onReleased = origin.onReleased;
      this.channel = new Channel(reactor, fd, origin.transport, origin.settings, this, true);
      this.windDown = new WindDown(this.channel, origin.onReleased !== undefined);
    } else {
      warnOfUnknown(new.target.name, origin, CONNECTION_OPTIONS);
      const transport = transportOf(fd);
      this.channel = new Channel(reactor, fd, transport, toSettings(origin, reactor), this, false);
      this.windDown = new WindDown(this.channel, false);
    }
  }

  /** @internal */
  get reader(): Reader {
    return (this.#standIn ?? this.channel).reader;
  }

  /** @internal */
  get writer(): Writer {
    return (this.#standIn ?? this.channel).writer;
  }

  /** Not to be used once `closed`: the number may be another file's. */
  get fd(): number {
    return this.channel.share();
  }

  get closed(): boolean {
    return this.channel.closed;
  }

  /** Why it failed, if it did. */
  get error(): ConnectionError | undefined {
    return this.channel.error;
  }

  /** Aborts when the connection closes, so that work for a client that has gone can be dropped. */
  get signal(): AbortSignal {
    this.#gone ??= new AbortController();
    if (this.closed) this.#abort();
    return this.#gone.signal;
  }

  /** Whether `write()` still accepts data. */
  get writable(): boolean {
    return this.writer.state === 'open';
  }

  get paused(): boolean {
    return this.reader.paused;
  }

  /** Bytes that `write()` and `sendFile()` have accepted and the kernel has not. */
  get queuedBytes(): number {
    return this.writer.queuedBytes;
  }

  get bytesRead(): number {
    return this.reader.bytesRead;
  }

  /** Bytes that the kernel has taken. */
  get bytesWritten(): number {
    return this.writer.bytesWritten;
  }

  /** Undefined if the fd is no socket, or if it closed before the first look. */
  get localAddress(): SocketAddress | undefined {
    return (this.#local ??= this.#ask(getsockname));
  }

  /** Undefined only for a wrapped fd that is no socket, or that closed before the first look. */
  get peerAddress(): SocketAddress | undefined {
    return (this.#peer ??= this.#ask(getpeername));
  }

  /** The process at the other end of a Unix socket. */
  getPeerCredentials(): Credentials {
    return (this.#credentials ??= getPeerCredentials(this.#openFd()));
  }

  /** Sets any socket option, as `setsockopt` in `pselect/core` does. Once closed, it does nothing. */
  setOption(level: number, name: number, value: number | boolean | Uint8Array): this {
    if (!this.closed) setsockopt(this.channel.fd, level, name, value);
    return this;
  }

  /** Replaces the `idleTimeout` option, and starts the count afresh. */
  setIdleTimeout(timeout: number): this {
    checkDuration('timeout', timeout);
    this.channel.setIdleTimeout(timeout);
    return this;
  }

  /**
   * Sends what the kernel takes now, and queues a copy of the rest. Strings go as UTF-8. It throws
   * after your own `end()`, `close()` or `destroy()`, and never for anything the peer did.
   *
   * @returns False if you should stop until `'drain'` or `'close'`.
   */
  write(data: string | Uint8Array): boolean {
    const checked = typeof data === 'string' ? data : toBytes(data);
    return this.writable ? this.writer.write(checked) : this.#refuseWrite();
  }

  /**
   * Sends part of a regular file, in its place among the writes. The fd stays yours, and may be
   * closed at once. A file that ends early fails the connection.
   *
   * @returns The count of bytes, once the kernel has taken them all.
   */
  sendFile(fd: number, options: SendFileOptions = {}): Promise<number> {
    return sendFile(this, fd, options, () => this.#refuseWrite());
  }

  /**
   * Sends all further input to `target`, as fast as that takes it, and then ends it. It rejects if
   * either fails or is closed first.
   *
   * @returns The count of bytes, once the kernel has taken them all.
   */
  pipeTo(target: Connection, options: PipeOptions = {}): Promise<number> {
    return pipeTo(this, () => checked(target), options);
  }

  /** Writes data with fds attached, over a Unix socket. You may close your fds right after. */
  sendFds(data: string | Uint8Array, fds: readonly number[]): boolean {
    const bytes = toBytes(data);
    checkFdList(fds);
    if (!isUnix(this.channel.transport)) throw new TypeError('only a Unix socket can pass fds');
    if (bytes.length === 0) throw outOfRange('data', 'at least one byte, to carry the fds', data);
    return this.writable ? this.writer.writeWithFds(bytes, fds) : this.#refuseWrite();
  }

  /** Writes one byte of TCP urgent data, after what is queued. */
  sendUrgent(byte: number): boolean {
    checkInteger('byte', byte, 0, 255);
    if (this.channel.transport.kind !== 'tcp') throw new TypeError('only TCP has urgent data');
    if (!this.writable) return this.#refuseWrite();
    return this.writer.write(Uint8Array.of(byte), { flags: MSG_OOB });
  }

  /** Joins writes, up to the high watermark, until as many calls of `uncork()`. */
  cork(): this {
    this.writer.cork();
    return this;
  }

  /** Undoes one `cork()`. */
  uncork(): this {
    this.writer.uncork();
    return this;
  }

  /** Resolves when writing may go on, or the connection has closed. Rejects if it has failed. */
  async drained(options: AbortOptions = {}): Promise<void> {
    warnOfUnknown('drained', options, ABORT_OPTIONS);
    await abortable<undefined>(options, (resolve) => {
      if (this.writer.owesDrain) return onDrained(this, () => resolve(undefined));
      resolve(undefined);
      return () => undefined;
    });
    if (this.error) throw this.error;
  }

  /** Stops reading until `resume()`, which in time stops the peer. A failure overrides it. */
  pause(): this {
    this.reader.suspend(REASONS.pause);
    return this;
  }

  /** Undoes `pause()`. */
  resume(): this {
    this.reader.release(REASONS.pause);
    return this;
  }

  /** The next chunk, or `null` at the end. If the connection failed, it rejects after the last. */
  read(options: AbortOptions = {}): Promise<Buffer | null> {
    warnOfUnknown('read', options, ABORT_OPTIONS);
    return readOne(this.reader, options, () => CHUNKS);
  }

  /** So many bytes, or `null` at a clean end. If it rejects, it has consumed nothing. */
  readExactly(size: number, options: ReadExactlyOptions = {}): Promise<Buffer | null> {
    warnOfUnknown('readExactly', options, READ_EXACTLY_OPTIONS);
    return readOne(this.reader, options, () => exactly(size, options));
  }

  /** The next line without its ending, or `null` at a clean end. If it rejects, it has consumed nothing. */
  readLine(options: LineOptions & AbortOptions = {}): Promise<string | null> {
    warnOfUnknown('readLine', options, READ_LINE_OPTIONS);
    const { reader } = this;
    const isFirst = reader.bytesRead === reader.heldBytes;
    return readOne(reader, options, () => new SingleLine(options, isFirst));
  }

  /** The next frame, as `frames` gives it, or `null` at a clean end. If it rejects, it has consumed nothing. */
  readFrame(options: FrameOptions & AbortOptions = {}): Promise<Buffer | null> {
    warnOfUnknown('readFrame', options, READ_FRAME_OPTIONS);
    return readOne(this.reader, options, () => frameFormat(options));
  }

  /** The bytes before a delimiter, which is consumed too, or `null` at a clean end. */
  readUntil(
    delimiter: string | Uint8Array,
    options: ReadUntilOptions = {},
  ): Promise<Buffer | null> {
    warnOfUnknown('readUntil', options, READ_UNTIL_OPTIONS);
    return readOne(this.reader, options, () => upToDelimiter(delimiter, options));
  }

  /** As `readExactly`, but the bytes stay to be read. */
  peek(size: number, options: ReadExactlyOptions = {}): Promise<Buffer | null> {
    warnOfUnknown('peek', options, READ_EXACTLY_OPTIONS);
    return readOne(this.reader, options, () => exactly(size, options, false));
  }

  /**
   * From `delay` milliseconds from now, reads and loops that have to wait reject with `ETIMEDOUT`,
   * and consume nothing. `Infinity` clears it. It does not apply to listeners or `pipeTo`.
   */
  setReadDeadline(delay: number): this {
    if (delay !== Infinity) checkDuration('delay', delay);
    this.reader.setDeadline(delay);
    return this;
  }

  /** Puts bytes back, to be read before any others. */
  unshift(chunk: Uint8Array): void {
    const bytes = toBytes(chunk);
    if (bytes.length > 0) this.reader.unshift(Buffer.from(bytes));
  }

  /** Reads only as fast as the loop asks. Leaving the loop leaves the connection open. */
  [Symbol.asyncIterator](): AsyncGenerator<Buffer, void, undefined> {
    return new Items(this.reader, CHUNKS)[Symbol.asyncIterator]();
  }

  /** Half-closes, after writing `data` and flushing. It closes when the peer has ended too. */
  end(data?: string | Uint8Array): void {
    if (data !== undefined) this.#writeLast(data);
    this.#noteEnd();
    this.channel.end();
  }

  /** Like `close()`, and with `linger` it first discards input until the peer ends. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `bind` must give a plain listener
  close(options: CloseOptions | undefined): void;
  /** Stops reading, flushes, and closes without waiting for the peer to end. */
  close(): void;
  close(options?: CloseOptions): void {
    // As a listener, it may be called with anything.
    const { linger = 0 } = options ?? {};
    warnOfUnknown('close', options, CLOSE_OPTIONS);
    checkDuration('linger', linger);
    this.#noteEnd();
    this.channel.close(Math.ceil(linger));
  }

  /** Closes now, and drops queued output. With an error, the connection fails with it. */
  destroy(error?: Error): void {
    if (error === undefined) this.#noteEnd();
    else if (typeof error !== 'object' || (error as unknown) === null)
      throw wrongType('error', 'an Error', error);
    this.channel.destroy(error);
  }

  /** Closes the connection and hands its fd back, open. Refused while bytes would be lost. */
  detach(): number {
    const fd = this.#openFd();
    if (this.#standIn) throw this.#standIn.refusal();
    this.reader.dropKept();
    if (!this.writer.flushed || this.reader.holdsData) {
      throw codedError(
        'ERR_CONNECTION_BUSY',
        'cannot detach with output queued or input put back; flush and read first',
      );
    }
    this.#noteEnd();
    this.channel.detach();
    return fd;
  }

  /**
   * Marks the connection as in use until the handle closes, so that a shutdown's `drain` lets it go
   * on reading. It is for a request that goes on after you have written, such as an upload.
   */
  busy(): Handle {
    return this.windDown.busy();
  }

  /** Makes the connection keep `run()` going, as it does from the start. */
  ref(): this {
    this.channel.setRef(true);
    return this;
  }

  /** Lets `run()` end while the connection is open. It still works while the loop runs. */
  unref(): this {
    this.channel.setRef(false);
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** An attached decoder counts as a `'data'` listener. */
  override removeAllListeners(event?: keyof ConnectionEvents): this {
    if (event === undefined || event === 'data') this.reader.unfollow();
    return super.removeAllListeners(event);
  }

  /** @internal Takes the addresses that a proxy has passed on. */
  [SET_ADDRESSES](peer: SocketAddress | undefined, local: SocketAddress | undefined): void {
    this.#peer = peer ?? this.#peer;
    this.#local = local ?? this.#local;
  }

  /** @internal The channel is about to let go of the fd. */
  released(): void {
    const { reactor, transport } = this.channel;
    // A peer can close the connection before a handler has asked who it was.
    if (isUnix(transport)) this.#credentials ??= this.#ask(getPeerCredentials);
    this.#onReleased?.(this);
    if (this.#gone) later(reactor, () => this.#abort());
    if (this.#predecessor) this.#predecessor.released();
    else this.windDown.leaveWhenOver();
    if (!this.#standIn) return;
    later(reactor, () => {
      later(reactor, () => this.emit('close', this.error));
      if (this.error) this.emit('error', this.error);
    });
  }

  /** @internal */
  protected override listenerAdded(event: keyof ConnectionEvents): void {
    if (event === 'data') this.reader.listen();
    if (event === 'fds') this.reader.wake();
    if (event === 'urgent') this.reader.watchUrgent();
    if (event === 'end' || event === 'close') this.channel.inputMoved();
  }

  /** @internal */
  protected override follow(work: PromiseLike<unknown>): void {
    this.channel.reactor.call(() => followListener(this.channel, work));
  }

  #writeLast(data: string | Uint8Array): void {
    // Once the peer has ended we close without a shutdown, which under SO_LINGER drops what waits.
    if (this.reader.stopped) this.write(data);
    else this.writer.writeLast(() => this.write(data));
  }

  #refuseWrite(): false {
    if (!this.channel.transport.writable)
      throw new TypeError(`fd ${this.fd} is not open for writing`);
    if (this.#standIn && !this.closed) throw this.#standIn.refusal();
    if (this.writer.state === 'broken') this.channel.writeFailed();
    if (this.error) return false;
    const cause = this.#endedByUser
      ? 'was ended or closed'
      : 'has ended; to write after the peer has, set allowHalfOpen';
    const error = codedError('ERR_WRITE_AFTER_CLOSE', `write after close: the connection ${cause}`);
    if (this.#endedByUser) throw error;
    later(this.channel.reactor, () => this.emit('error', error));
    return false;
  }

  #abort(): void {
    if (this.#gone!.signal.aborted) return;
    const reason = this.error ?? closedError();
    markPeerError(reason);
    this.scope.run(() => this.#gone!.abort(reason), undefined);
  }

  #noteEnd(): void {
    const { state } = this.channel.writer;
    if (state === 'open' || state === 'broken') this.#endedByUser = true;
  }

  #openFd(): number {
    if (this.closed) throw closedError();
    return this.channel.fd;
  }

  #ask<Answer>(query: (fd: number) => Answer): Answer | undefined {
    try {
      return query(this.#openFd());
    } catch {
      return undefined;
    }
  }
}

function checked(target: Connection): Connection {
  if (!(target instanceof Connection)) throw wrongType('target', 'a Connection', target);
  return target;
}

function closedError(): Error {
  return codedError('ERR_CONNECTION_CLOSED', 'the connection is closed');
}
