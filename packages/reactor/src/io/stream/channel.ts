import { closeWithWorker, shutdown } from '@pselect/core';
import { isSystemError, unacknowledgedBytes } from '@pselect/core/internal';
import type { DemandEmitter } from '../../loop/demand-emitter';
import type { Handle } from '../../loop/handle';
import type { Reactor } from '../../loop/reactor';
import { adopt, release } from '../fds';
import { later } from '../later';
import type { ConnectionError, ConnectionEvents } from './events';
import { noteFault } from './faults';
import { IdleTimer } from './idle-timer';
import type { Link } from './link';
import type { Settings } from './options';
import { Reader } from './reader';
import type { Transport } from './transport';
import { Writer } from './writer';

/** How often a closing TCP connection asks whether the peer has all of its output. */
const LINGER_POLL_MS = 20;

/** Output goes from `open` to `ending` (no more writes, the queue is flushing) to `ended`. */
type Output = 'open' | 'ending' | 'ended';

type Owner = DemandEmitter<ConnectionEvents> & { released(): void };

/** The life of a connection: it joins a reader and a writer, and decides when the fd closes. */
export class Channel implements Link {
  readonly reactor: Reactor;
  readonly fd: number;
  readonly transport: Transport;
  readonly settings: Settings;
  readonly events: Owner;
  readonly reader: Reader;

  output: Output;
  closed = false;
  error: ConnectionError | undefined;
  referenced = true;
  /** Whether a listener accepted it, which puts it earlier in a shutdown. */
  accepted = false;
  /** Whether a shutdown stopped its input, so that what was read may end anywhere. */
  cutShort = false;
  allowHalfOpen: boolean;
  /** While any async handler is at work on it, the peer's half-close does not end our side. */
  #attendants = 0;
  #writer: Writer | undefined;
  #windingDown = false;
  #closing = false;
  #idle: IdleTimer | undefined;
  #linger: Handle | undefined;

  constructor(
    reactor: Reactor,
    fd: number,
    transport: Transport,
    settings: Settings,
    events: Owner,
  ) {
    this.reactor = reactor;
    this.fd = fd;
    this.transport = transport;
    this.settings = settings;
    this.events = events;
    this.allowHalfOpen = settings.allowHalfOpen;
    this.output = transport.writable ? 'open' : 'ended';
    this.reader = new Reader(this);
    adopt(fd);
    this.setIdleTimeout(settings.idleTimeout);
  }

  get writer(): Writer {
    return (this.#writer ??= new Writer(this));
  }

  setIdleTimeout(timeout: number): void {
    this.#idle?.close();
    this.#idle = timeout > 0 && !this.closed ? new IdleTimer(this, timeout) : undefined;
  }

  setRef(referenced: boolean): void {
    this.referenced = referenced;
    for (const handle of [this.reader.watcher, this.#writer?.watcher]) {
      if (referenced) handle?.ref();
      else handle?.unref();
    }
  }

  setAttended(attended: boolean): void {
    this.#attendants += attended ? 1 : -1;
    if (this.#attendants === 0) this.reader.stopExpectingReplies();
    if (this.#windingDown) this.windDown();
    else this.#followPeer();
  }

  /** Flushes, then ends our direction. */
  end(): void {
    if (this.output !== 'open') return;
    this.output = 'ending';
    this.reader.stopExpectingReplies();
    if (this.writer.flushed) this.outputFlushed();
    else this.writer.uncorkAll();
  }

  /** Flushes, then closes, whether or not the peer has ended. */
  close(): void {
    if (this.closed || this.#closing) return;
    this.#closing = true;
    this.reader.discard();
    if (this.output === 'ended') this.#closeIfDone();
    else this.end();
  }

  /** Drops all further input, and leaves the output open. */
  stopInput(): void {
    this.cutShort ||= !this.reader.ended;
    this.reader.discard();
  }

  /** Takes no more input, lets an async handler finish its reply, and then flushes and closes. */
  windDown(): void {
    this.#windingDown = true;
    this.stopInput();
    if (this.#attendants === 0) this.close();
  }

  /** Closes at once. */
  destroy(error?: ConnectionError): void {
    if (this.closed) return;
    if (error) noteFault((this.error = error));
    this.#finish();
    try {
      release(this.fd);
    } catch (closeError) {
      // A file system may report a failed write only now.
      this.error ??= closeError as ConnectionError;
    }
  }

  /** Closes the connection, but not its fd. */
  detach(): void {
    this.#finish();
    closeWithWorker(this.fd, false);
  }

  touch(): void {
    this.#idle?.touch();
  }

  inputEnded(): void {
    if (!this.#closing) this.reactor.call(() => this.events.emit('end'));
    if (this.output === 'ended') this.#closeIfDone();
    // What continues from 'end' or from a finished `for await` may still reply.
    else later(this.reactor, () => this.#followPeer());
  }

  outputFlushed(): void {
    if (this.output !== 'ending') return;
    this.output = 'ended';
    this.writer.close();
    this.#closeIfDone();
    if (this.closed || this.transport.kind === 'file') return;
    try {
      shutdown(this.fd);
    } catch (error) {
      // ENOTCONN follows a reset, which the next read names better.
      if (!isSystemError(error) || error.code !== 'ENOTCONN') this.fail(error as ConnectionError);
    }
  }

  fail(error: ConnectionError): void {
    if (this.closed) return;
    this.reader.salvage();
    this.destroy(error);
  }

  #followPeer(): void {
    const peerEnded = this.reader.ended && this.transport.readable;
    if (peerEnded && !this.allowHalfOpen && this.#attendants === 0) this.end();
  }

  #closeIfDone(): void {
    if (this.closed) return;
    if (this.reader.ended) {
      this.destroy();
    } else if (this.#closing) {
      // Closing a TCP socket that gets more input resets it, and drops output still on its way.
      // So it stays open until the peer has acknowledged everything but our FIN.
      const fin = this.#linger ? 1 : 0;
      if (this.transport.kind !== 'tcp' || unacknowledgedBytes(this.fd) <= fin) this.destroy();
      else
        this.#linger ??= this.reactor
          .setInterval(() => this.#closeIfDone(), LINGER_POLL_MS)
          .unref();
    }
  }

  #finish(): void {
    this.events.released();
    this.closed = true;
    this.output = 'ended';
    this.reader.stop();
    this.#writer?.close();
    this.#idle?.close();
    this.#linger?.close();
    later(this.reactor, () => this.#announce());
  }

  /** Emits `'error'`, what was salvaged, and `'close'`, with continuations running in between. */
  #announce(): void {
    const { reactor, reader, events, error } = this;
    const rest = (): void => {
      reactor.call(() => reader.deliverHeld());
      reader.releaseTakers();
      events.emit('close', error);
    };
    if (error) {
      later(reactor, rest);
      events.emit('error', error);
    } else {
      rest();
    }
  }
}
