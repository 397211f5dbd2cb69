import { accept, type SocketAddress, type SystemError } from '@pselect/core';
import { isSystemError, owned } from '@pselect/core/internal';
import type { FdWatcher } from '../../loop/fd-watchers';
import type { Handle } from '../../loop/handle';
import type { Reactor } from '../../loop/reactor';
import { isBlocking, withoutBlocking } from '../fds';

/** A flood of new connections must leave time for the open ones. */
const ACCEPTS_PER_TURN = 64;
const FIRST_BACK_OFF_MS = 5;
const LONGEST_BACK_OFF_MS = 250;

/** accept(2) passes on these faults of one new connection. The next may be sound. */
const PEER_FAULTS = new Set([
  'ECONNABORTED',
  'ECONNRESET',
  'EPROTO',
  'EPERM',
  'ENETDOWN',
  'ENETUNREACH',
  'ENOPROTOOPT',
  'EHOSTDOWN',
  'EHOSTUNREACH',
  'ENONET',
  'ENOTSUP',
]);

export interface AcceptorHost {
  /** How many connections it will take in this turn, if that is fewer than the usual bound. */
  mostThisTurn?(): number;
  /** Whether the fds go to libuv, which closes them with a Worker by itself. */
  readonly forLibuv?: boolean;
  /** Whether a connection is wanted now. If not, it waits in the kernel's backlog. */
  wants(): boolean;
  accepted(fd: number, peer: SocketAddress): void;
  /** Called once for each spell of failures. */
  failed(error: SystemError): void;
}

/** Accepts a bounded number of connections each turn, and backs off when it cannot. */
export class Acceptor {
  readonly watcher: FdWatcher;
  readonly #reactor: Reactor;
  readonly #host: AcceptorHost;
  readonly #accept: () => number;
  readonly #peer: { address?: SocketAddress } = {};
  #backOff = 0;
  #retry: Handle | undefined;

  constructor(reactor: Reactor, fd: number, host: AcceptorHost) {
    this.#reactor = reactor;
    this.#host = host;
    const acceptAny = (): number => accept(fd, this.#peer);
    const acceptOne = host.forLibuv ? acceptAny : () => owned(acceptAny);
    this.#accept = isBlocking(fd) ? () => withoutBlocking(fd, acceptOne) : acceptOne;
    this.watcher = reactor.onReadable(fd, () => this.#acceptSome());
  }

  /** Looks again, since a connection may be wanted or an fd may be free. */
  wake(): void {
    this.#retry?.close();
    this.watcher.resume();
  }

  close(): void {
    this.#retry?.close();
    this.watcher.close();
  }

  #acceptSome(): void {
    const most = Math.min(this.#host.mostThisTurn?.() ?? Infinity, ACCEPTS_PER_TURN);
    if (!this.#host.wants()) this.watcher.pause();
    for (let count = 0; count < most && !this.watcher.closed && this.#host.wants(); count++) {
      let fd: number;
      try {
        fd = this.#accept();
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (PEER_FAULTS.has(error.code)) continue;
        // At the fd limit accept fails even with no one waiting, which the next turn will tell.
        if (count === 0) this.#backOffAfter(error);
        return;
      }
      if (fd < 0) return;
      this.#backOff = 0;
      this.#host.accepted(fd, this.#peer.address!);
    }
  }

  /** The socket stays readable while accept fails, so watching it would spin. */
  #backOffAfter(error: SystemError): void {
    const first = this.#backOff === 0;
    this.#backOff = first ? FIRST_BACK_OFF_MS : Math.min(2 * this.#backOff, LONGEST_BACK_OFF_MS);
    this.watcher.pause();
    this.#retry = this.#reactor.setTimeout(() => this.wake(), this.#backOff).unref();
    if (first) this.#host.failed(error);
  }
}
