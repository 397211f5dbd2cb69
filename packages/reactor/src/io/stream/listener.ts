import {
  accept,
  closeWithWorker,
  getsockname,
  IPPROTO_TCP,
  setsockopt,
  type SocketAddress,
  type SystemError,
  TCP_NODELAY,
} from '@pselect/core';
import { owned } from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import type { Handler, Reactor } from '../../loop';
import { isThenable } from '../../async/thenable';
import { DemandEmitter } from '../../async/emitter';
import { adopt, release } from '../fds';
import { later } from '../later';
import { optional } from '../optional';
import { ABANDON, resourcesOf } from '../resources';
import { Acceptor } from './acceptor';
import { Connection } from './connection';
import { dropAfter, followHandler } from './handlers';
import type { Settings } from './options';
import { Origin } from './origin';
import { type Transport, transportOf } from './transport';

/** What a listener emits. */
export interface ListenerEvents {
  /** A client was accepted. */
  connection: [connection: Connection];
  /** Accepting fails, as at the fd limit. The listener backs off and tries again by itself. */
  error: [error: SystemError];
  /** It has stopped listening. Its connections may still be open. */
  close: [];
}

/** What `listen` hands to a new listener. */
export interface ListenerSetup {
  readonly settings: Settings;
  readonly maxConnections: number;
  readonly onConnection: Handler<Connection> | undefined;
  readonly removeFile: (() => void) | undefined;
  /** Someone else made the socket, so its connections will not inherit our options from it. */
  readonly inherited: boolean;
}

/** A listening socket, made by `listen`. It accepts only while someone takes the connections. */
export class Listener
  extends DemandEmitter<ListenerEvents>
  implements AsyncIterable<Connection>, Disposable
{
  /** Not to be used once `closed`. */
  readonly fd: number;
  /** Where it listens, with the real port. */
  readonly address: SocketAddress;
  readonly #reactor: Reactor;
  readonly #setup: ListenerSetup;
  readonly #transport: Transport;
  readonly #acceptor: Acceptor;
  readonly #connections = new Set<Connection>();
  readonly #takers: ((connection: Connection | null) => void)[] = [];
  #paused = false;

  /** @internal */
  constructor(reactor: Reactor, fd: number, setup: ListenerSetup) {
    super();
    this.fd = fd;
    this.address = getsockname(fd);
    this.#reactor = reactor;
    this.#setup = setup;
    this.#transport = transportOf(fd);
    this.#acceptor = new Acceptor(reactor, fd, {
      accept: (...args) => owned(() => accept(...args)),
      watch: (handler) => reactor.onReadable(fd, handler),
      mostThisTurn: () => Infinity,
      wants: () => this.#wantsConnection(),
      accepted: (accepted, peer) => this.#admit(accepted, peer),
      failed: (error) => this.emit('error', error),
    });
    adopt(fd);
    resourcesOf(reactor).add(this);
  }

  get closed(): boolean {
    return this.#acceptor.watcher.closed;
  }

  /** The accepted connections that are still open. */
  get connections(): ReadonlySet<Connection> {
    return this.#connections;
  }

  /** Leaves new clients in the kernel's backlog until `resume()`. */
  pause(): this {
    this.#paused = true;
    return this;
  }

  /** Accepts again after `pause()`. */
  resume(): this {
    this.#paused = false;
    this.#acceptor.wake();
    return this;
  }

  /** Accepts only as fast as the loop asks, and ends when the listener closes. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Connection, void, undefined> {
    while (!this.closed) {
      this.#acceptor.wake();
      const connection = await new Promise<Connection | null>((take) => this.#takers.push(take));
      if (connection) yield connection;
    }
  }

  /** Stops listening, and removes its socket file. Connections stay open. Safe to repeat. */
  close(): void {
    if (this.closed) return;
    this.#finish();
    this.#setup.removeFile?.();
    release(this.fd);
  }

  /** Closes the listener and hands its fd back, still listening. A socket file stays. */
  detach(): number {
    if (this.closed) throw codedError('ERR_LISTENER_CLOSED', 'the listener is closed');
    this.#finish();
    closeWithWorker(this.fd, false);
    return this.fd;
  }

  /** Makes the listener keep `run()` going, as it does from the start. */
  ref(): this {
    this.#acceptor.watcher.ref();
    return this;
  }

  /** Lets `run()` end while the listener is open. It still works while the loop runs. */
  unref(): this {
    this.#acceptor.watcher.unref();
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  [ABANDON](): void {
    this.close();
  }

  /** @internal */
  protected override listenerAdded(event: keyof ListenerEvents): void {
    if (event === 'connection') this.#acceptor.wake();
  }

  /** @internal */
  protected override follow(work: PromiseLike<unknown>, subject: unknown): void {
    this.#reactor.call(() =>
      subject instanceof Connection ? followHandler(subject.channel, work) : work,
    );
  }

  #wantsConnection(): boolean {
    const { maxConnections, onConnection } = this.#setup;
    if (this.#paused || this.#connections.size >= maxConnections) return false;
    return (
      onConnection !== undefined || this.#takers.length > 0 || this.listenerCount('connection') > 0
    );
  }

  #admit(fd: number, peer: SocketAddress): void {
    const { settings, inherited } = this.#setup;
    if (inherited && this.#transport.kind === 'tcp')
      optional(() => setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, true));
    const connection = new Connection(
      this.#reactor,
      fd,
      new Origin(this.#transport, settings, peer, this.#forget),
    );
    connection.channel.accepted = true;
    this.#connections.add(connection);
    this.#takers.shift()?.(connection);
    // In the listener's own scope, what a handler entered would be there for the next client.
    this.#reactor.call(() => connection.scope.run(this.#introduce, connection));
  }

  readonly #introduce = (connection: Connection): Promise<void> | undefined => {
    try {
      const listeners = this.registrations.connection;
      if (listeners) this.notify('connection', listeners, [connection]);
      const result = this.#setup.onConnection?.(connection);
      return isThenable(result) ? followHandler(connection.channel, result) : undefined;
    } catch (error) {
      dropAfter(connection.channel, error);
      return undefined;
    }
  };

  readonly #forget = (connection: Connection): void => {
    this.#connections.delete(connection);
    this.#acceptor.wake();
  };

  #finish(): void {
    this.#acceptor.close();
    resourcesOf(this.#reactor).delete(this);
    for (const take of this.#takers.splice(0)) take(null);
    later(this.#reactor, () => this.emit('close'));
  }
}
