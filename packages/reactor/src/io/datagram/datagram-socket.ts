import {
  addressFamily,
  AF_INET,
  AF_INET6,
  AF_UNIX,
  connect,
  getsockname,
  getsockopt,
  setsockopt,
  type SocketAddress,
  SO_ERROR,
  SOL_SOCKET,
  type SystemError,
} from '@pselect/core';
import {
  checkFdList,
  checkObject,
  ipVersion,
  isShortage,
  isSystemError,
  outOfRange,
  systemError,
} from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import type { FdWatcher, Handler, Reactor } from '../../loop';
import { isThenable } from '../../async/thenable';
import { toBytes } from '../arguments';
import { BackOff } from '../back-off';
import { DemandEmitter } from '../../async/emitter';
import { checkEndpoint, type Endpoint, hasHostName, resolve } from '../endpoint';
import { adopt, release } from '../fds';
import { later } from '../later';
import { optional } from '../optional';
import { ABANDON, resourcesOf } from '../resources';
import { isFault } from '../faults';
import type { Datagram, DatagramError, DatagramEvents } from './events';
import { blamePeer, mayBeLate, queuedErrors } from './late-errors';
import type { Limits } from './options';
import { receive } from './receive';
import { Sender } from './sender';
import { Workload } from './workload';

/** A flood on one socket must leave time for the others. */
const READS_PER_TURN = 32;
const IPV4_MAPPED = /^::ffff:(\d+\.[\d.]+)$/i;

/** What `bindDatagram` hands to a new socket. */
export interface DatagramSetup {
  readonly limits: Limits;
  readonly onMessage: Handler<Datagram> | undefined;
  readonly removeFile: (() => void) | undefined;
}

/** A UDP or Unix datagram socket, made by `bindDatagram`. Nothing that a peer does closes it. */
export class DatagramSocket
  extends DemandEmitter<DatagramEvents>
  implements AsyncIterable<Datagram>, Disposable
{
  /** Not to be used once `closed`. */
  readonly fd: number;
  readonly #reactor: Reactor;
  readonly #setup: DatagramSetup;
  readonly #family: number;
  readonly #watcher: FdWatcher;
  readonly #backOff: BackOff;
  readonly #sender: Sender;
  readonly #takers: ((message: Datagram | null) => void)[] = [];
  readonly #workload = new Workload();
  #address: SocketAddress;
  #state: 'open' | 'closing' | 'closed' = 'open';
  #failedReads = 0;
  #paused = false;
  #owesDrain = false;
  /** A shutdown or the reactor's close is ending it, which its handlers cannot know. */
  #dismissed = false;

  /** @internal */
  constructor(reactor: Reactor, fd: number, setup: DatagramSetup) {
    super();
    this.fd = fd;
    this.#reactor = reactor;
    this.#setup = setup;
    this.#address = getsockname(fd);
    this.#family = familyOf(this.#address);
    this.#watcher = reactor.onReadable(fd, () => this.#receiveSome());
    this.#backOff = new BackOff(reactor, this.#watcher);
    this.#sender = new Sender(reactor, fd, setup.limits, {
      isUnix: this.#family === AF_UNIX,
      failed: (error) => this.#report(error),
      flushed: () => this.#onFlushed(),
    });
    adopt(fd);
    resourcesOf(reactor).add(this);
  }

  /** Where it is bound, with the real port. Unbound, it has port 0 or an empty path. */
  get address(): SocketAddress {
    if (this.#address.port === 0 && !this.closed) this.#address = getsockname(this.fd);
    return this.#address;
  }

  get closed(): boolean {
    return this.#state === 'closed';
  }

  /** Whether `send()` still accepts messages. */
  get writable(): boolean {
    return this.#state === 'open';
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** Bytes that `send()` has accepted and the kernel has not. */
  get queuedBytes(): number {
    return this.#sender.queuedBytes;
  }

  /**
   * Sends one message, or queues a copy. Strings go as UTF-8. A failure to deliver is an `'error'`.
   *
   * @param to An IP address and a port, or a path. Without it, the connected peer.
   * @returns False if you should stop until `'drain'` or `'close'`.
   */
  send(data: string | Uint8Array, to?: SocketAddress): boolean {
    return this.#send(toBytes(data), to);
  }

  /** Sends a message with fds attached, over a Unix socket. You may close your fds right after. */
  sendFds(data: string | Uint8Array, fds: readonly number[], to?: SocketAddress): boolean {
    if (this.#family !== AF_UNIX) throw new TypeError('only a Unix socket can pass fds');
    checkFdList(fds);
    return this.#send(toBytes(data), to, fds);
  }

  /** Chooses the peer that `send` defaults to, and hears no other. The host may be a name. */
  async connect(peer: Endpoint): Promise<void> {
    checkObject('peer', peer);
    const target = checkEndpoint(peer, 1);
    const found = hasHostName(target) ? await resolve(this.#reactor, target) : [target];
    const address = found.find((each) => addressFamily(each) === this.#family) ?? found[0]!;
    const reachable = this.#reachable('peer', address);
    this.#reportPending();
    connect(this.fd, reachable);
    this.#address = getsockname(this.fd);
  }

  /** Sets any socket option, as `setsockopt` in `pselect/core` does. */
  setOption(level: number, name: number, value: number | boolean | Uint8Array): this {
    setsockopt(this.#openFd(), level, name, value);
    return this;
  }

  /** Leaves messages with the kernel until `resume()`. When its buffer is full, UDP drops them. */
  pause(): this {
    this.#paused = true;
    return this;
  }

  /** Receives again after `pause()`. */
  resume(): this {
    this.#paused = false;
    this.#watcher.resume();
    return this;
  }

  /** Reads only as fast as the loop asks, and ends when the socket closes. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Datagram, void, undefined> {
    while (this.#state === 'open') {
      this.#watcher.resume();
      const message = await new Promise<Datagram | null>((take) => this.#takers.push(take));
      if (!message) return;
      try {
        yield message;
      } finally {
        this.#workload.end();
      }
    }
  }

  /** Stops reading, flushes, closes, and removes its socket file. Safe to repeat. */
  close(): void {
    if (this.closed) return;
    this.#stopReading('closing');
    if (this.#sender.weight === 0) this.destroy();
  }

  /** Closes now, and drops queued messages. */
  destroy(): void {
    if (this.closed) return;
    this.#stopReading('closed');
    this.#watcher.close();
    this.#backOff.cancel();
    this.#sender.close();
    this.#workload.release();
    resourcesOf(this.#reactor).delete(this);
    later(this.#reactor, () => this.emit('close'));
    this.#setup.removeFile?.();
    release(this.fd);
  }

  /** Makes the socket keep `run()` going, as it does from the start. */
  ref(): this {
    this.#watcher.ref();
    return this;
  }

  /** Lets `run()` end while the socket is open. It still works while the loop runs. */
  unref(): this {
    this.#watcher.unref();
    return this;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal How many handlers, listeners and loop bodies are at work on a message. */
  get handling(): number {
    return this.#workload.size;
  }

  /** @internal Resolves when none is, or the socket closes. */
  async handled(): Promise<void> {
    if (!this.closed) await this.#workload.finished();
  }

  /** @internal Takes no more messages, for good. Replies still go out until it closes. */
  stopIntake(): void {
    this.#dismissed = true;
  }

  /** @internal */
  [ABANDON](error: Error): void {
    this.stopIntake();
    if (this.#sender.weight > 0) this.#report(error);
    this.destroy();
  }

  /** @internal */
  protected override listenerAdded(event: keyof DatagramEvents): void {
    if (event === 'message') this.#watcher.resume();
  }

  /** @internal */
  protected override follow(work: PromiseLike<unknown>, subject: unknown): void {
    const mayReply = subject !== undefined && !(subject instanceof Error);
    if (mayReply) this.#workload.begin();
    this.#reactor.call(async () => {
      try {
        await work;
      } catch (error) {
        this.#contain(error, subject);
      } finally {
        if (mayReply) this.#workload.end();
      }
    });
  }

  /** What a peer can cause costs one message. Only a handler's own bugs go further. */
  #contain(error: unknown, subject: unknown): void {
    if (!isFault(error)) throw error;
    // Telling an 'error' listener of its own fault could go round for ever.
    if (!(subject instanceof Error)) this.#report(error);
  }

  #wantsMessage(): boolean {
    if (this.#state !== 'open' || this.#paused || this.#dismissed) return false;
    return !!this.#setup.onMessage || this.#takers.length + this.listenerCount('message') > 0;
  }

  #receiveSome(): void {
    if (!this.#wantsMessage()) this.#watcher.pause();
    for (let count = 0; count < READS_PER_TURN && this.#wantsMessage(); count++) {
      let message: Datagram | undefined;
      try {
        message = receive(this.fd, this.#setup.limits);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (this.#readsOnAfter(error)) continue;
        return;
      }
      this.#failedReads = 0;
      this.#backOff.reset();
      if (!message) {
        // Whatever is in the error queue keeps the fd readable.
        if (count === 0) this.#reportQueued();
        return;
      }
      if (this.#takers.length > 0) {
        this.#workload.begin();
        this.#takers.shift()!(message);
      }
      // A scope for each, so that `enterWith` for one client's message never reaches the next.
      this.#reactor.call(() => this.scope.fork().run(this.#deliver, message));
    }
  }

  readonly #deliver = (message: Datagram): void => {
    // The handler itself may start a shutdown, before it has returned its promise.
    this.#workload.begin();
    try {
      const listeners = this.registrations.message;
      if (listeners) this.notify('message', listeners, [message]);
      const work = this.#setup.onMessage?.(message);
      if (isThenable(work)) this.follow(work, message);
    } catch (error) {
      this.#contain(error, message);
    } finally {
      this.#workload.end();
    }
  };

  /** A late error fails one read. Others last while the fd stays readable, and are told once. */
  #readsOnAfter(error: SystemError): boolean {
    const isLate = mayBeLate(error);
    if (isLate && this.#reportQueued()) return true;
    // A shortage loses nothing, so it is worth telling only if it outlasts a rest.
    if (++this.#failedReads === (isShortage(error) ? 2 : 1))
      this.#report(isLate ? blamePeer(this.fd, error) : error);
    if (isLate && this.#failedReads === 1) return true;
    this.#backOff.rest();
    return false;
  }

  /** Returns whether there was anything to report. */
  #reportQueued(): boolean {
    const errors = this.#family === AF_UNIX ? [] : queuedErrors(this.fd, 'recvmsg');
    for (const error of errors) this.#report(error);
    return errors.length > 0;
  }

  /** An error that the present peer has caused must not be left for the next to be blamed for. */
  #reportPending(): void {
    const fd = this.#openFd();
    this.#reportQueued();
    const number = optional(() => getsockopt(fd, SOL_SOCKET, SO_ERROR));
    if (number) this.#report(blamePeer(fd, systemError(number, 'sendmsg')));
  }

  #send(data: Uint8Array, to?: SocketAddress, fds?: readonly number[]): boolean {
    const message = { data, to: to === undefined ? to : this.#reachable('to', to), fds };
    if (!this.writable) {
      if (this.#dismissed) return false;
      throw codedError('ERR_WRITE_AFTER_CLOSE', 'send after close: the socket was closed');
    }
    const sender = this.#sender;
    const accepted = sender.send(message);
    if (!accepted || sender.weight >= this.#setup.limits.highWaterMark) this.#owesDrain = true;
    // A message too large for even an empty queue leaves no flush to wait for.
    if (!accepted && sender.weight === 0) this.#onFlushed();
    return !this.#owesDrain;
  }

  #onFlushed(): void {
    if (this.#state === 'closing') this.destroy();
    if (!this.#owesDrain) return;
    later(this.#reactor, () => {
      if (!this.#owesDrain || !this.writable || this.#sender.weight > 0) return;
      this.#owesDrain = false;
      this.emit('drain');
    });
  }

  #report(error: DatagramError): void {
    later(this.#reactor, () => this.emit('error', error));
  }

  #stopReading(state: 'closing' | 'closed'): void {
    this.#state = state;
    for (const take of this.#takers.splice(0)) take(null);
  }

  /** An IPv6 socket may reach IPv4 peers too, and an IPv4 socket takes its names for them. */
  #reachable(name: string, address: SocketAddress): SocketAddress {
    const family = addressFamily(address);
    if (family === this.#family) return address;
    if (this.#family === AF_UNIX) throw outOfRange(name, 'a path, for a Unix socket', address);
    if (family === AF_INET) return address;
    const host = IPV4_MAPPED.exec(address.host ?? '')?.[1];
    if (host !== undefined) return { host, port: address.port! };
    const version = this.#family === AF_INET ? 'IPv4' : 'IPv6';
    throw outOfRange(name, `a host and port that an ${version} socket can reach`, address);
  }

  #openFd(): number {
    if (this.closed) throw codedError('ERR_SOCKET_CLOSED', 'the socket is closed');
    return this.fd;
  }
}

function familyOf({ host }: SocketAddress): number {
  if (host === undefined) return AF_UNIX;
  return ipVersion(host) === 4 ? AF_INET : AF_INET6;
}
