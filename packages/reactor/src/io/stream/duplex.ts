import { Duplex } from 'node:stream';
import { checkDuration, checkFunction, INT_MAX, wrongType } from '@pselect/core/internal';
import { later } from '../later';
import { Connection } from './connection';

type Done = (error?: Error | null) => void;

/**
 * Hands a connection over to a Node stream, for `pipeline`, or for `emit('connection')` on a
 * `node:http` server. Each direction ends by itself, whatever `allowHalfOpen` was. Destroying
 * either destroys the other, with the same error, which needs no listener.
 */
export function toDuplex(connection: Connection): Duplex {
  if (!(connection instanceof Connection))
    throw wrongType('connection', 'a Connection', connection);
  return new ConnectionStream(connection);
}

/** Beside the stream itself, it has the members of `net.Socket` that `node:http` looks for. */
class ConnectionStream extends Duplex {
  readonly remoteAddress: string | undefined;
  readonly remotePort: number | undefined;
  readonly #connection: Connection;
  #written: Done | undefined;
  #idle: NodeJS.Timeout | undefined;

  constructor(connection: Connection) {
    const { channel } = connection;
    const { readable, writable } = channel.transport;
    super({ allowHalfOpen: true, ...{ readable, writable } });
    this.#connection = connection;
    this.remoteAddress = connection.peerAddress?.host;
    this.remotePort = connection.peerAddress?.port;
    channel.allowHalfOpen = true;
    channel.writer.onFlushed = () => this.#finishWrite();
    // A peer's fault must not end the server, as an 'error' that nobody hears would.
    this.on('error', () => undefined);

    connection.on('data', (chunk) => {
      this.#idle?.refresh();
      if (!this.push(chunk)) connection.pause();
    });
    connection.on('end', () => this.push(null));
    connection.on('close', () => this.#followClose());
    if (connection.closed) later(channel.reactor, () => this.#followClose());
    else if (readable && channel.reader.ended) later(channel.reactor, () => this.push(null));
  }

  /** Emits `'timeout'` after this many quiet milliseconds. 0 is never. */
  setTimeout(timeout: number, listener?: () => void): this {
    checkDuration('timeout', timeout);
    if (listener !== undefined) checkFunction('listener', listener);
    clearTimeout(this.#idle);
    // Node would turn a longer delay into 1 ms.
    const delay = Math.min(timeout, INT_MAX);
    const wanted = timeout > 0 && !this.destroyed;
    this.#idle = wanted ? setTimeout(() => this.emit('timeout'), delay).unref() : undefined;
    return listener ? this.once('timeout', listener) : this;
  }

  /** Flushes, and closes without waiting for the peer to end. */
  destroySoon(): void {
    this.#connection.once('close', () => this.destroy(this.#connection.error));
    this.end(() => this.#connection.close());
  }

  override _read(): void {
    this.#connection.resume();
  }

  /** As with `net.Socket`, a write is done when the kernel has it, so `destroy()` then is safe. */
  override _writev(writes: { chunk: Buffer }[], done: Done): void {
    const connection = this.#connection;
    this.#written = done;
    // The connection is closing, and its 'close' will fail this write.
    if (!connection.writable) return;
    if (writes.length > 1) connection.cork();
    for (const { chunk } of writes) connection.write(chunk);
    if (writes.length > 1) connection.uncork();
    this.#finishWrite();
  }

  override _final(done: Done): void {
    this.#connection.end();
    done(this.#connection.error);
  }

  override _destroy(error: Error | null, done: Done): void {
    clearTimeout(this.#idle);
    this.#connection.destroy(error ?? undefined);
    this.#written?.(error ?? new Error('the connection closed before the write was sent'));
    this.#written = undefined;
    done(error);
  }

  #finishWrite(): void {
    const done = this.#written;
    if (!done || this.#connection.closed || !this.#connection.channel.writer.flushed) return;
    this.#written = undefined;
    this.#idle?.refresh();
    done();
  }

  #followClose(): void {
    const { error, channel } = this.#connection;
    if (error || this.#written || !channel.reader.ended) {
      this.destroy(error);
    } else {
      // Unread input is still buffered here, so the stream closes when its reader has finished.
      this.push(null);
      if (this.writable) this.end();
    }
  }
}
