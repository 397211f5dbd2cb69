import type { accept, SocketAddress, SystemError } from '@pselect/core';
import { isSystemError, mayBeReadable } from '@pselect/core/internal';
import type { FdWatcher, Reactor } from '../../loop';
import { BackOff } from '../fd/back-off';
import { isBlocking, withoutBlocking } from '../fd/fds';
import { optional } from '../fd/optional';

/** A flood of new connections must leave time for the open ones. */
const ACCEPTS_PER_TURN = 64;
/** Linux's usual limit. Clients may refill a backlog as fast as it is emptied. */
const LONGEST_BACKLOG = 4096;
/** So many errors in a row are not the peers' doing. */
const MOST_PEER_ERRORS = 64;

/** accept(2) passes on these errors of one new connection. The next may be sound. */
const PEER_ERRORS = new Set([
  'ECONNABORTED',
  'ECONNRESET',
  'EPROTO',
  'ENETDOWN',
  'ENETUNREACH',
  'ENOPROTOOPT',
  'EHOSTDOWN',
  'EHOSTUNREACH',
  'ENONET',
  'ENOTSUP',
]);

export interface AcceptorOwner {
  /** How many connections it will take in this turn, if that is fewer than the usual bound. */
  mostThisTurn(): number;
  readonly accept: typeof accept;
  /** Watches the listening socket. */
  watch(handler: () => void): FdWatcher;
  /** Whether a connection is wanted now. If not, it waits in the kernel's backlog. */
  wants(): boolean;
  accepted(fd: number, peer: SocketAddress): void;
  /** Called once for each spell of failures. */
  failed(error: SystemError): void;
}

/** Accepts a bounded number of connections each turn, and backs off when it cannot. */
export class Acceptor {
  readonly watcher: FdWatcher;
  readonly #owner: AcceptorOwner;
  readonly #accept: () => number;
  readonly #peer: { address?: SocketAddress } = {};
  readonly #backOff: BackOff;
  #peerErrors = 0;

  constructor(reactor: Reactor, fd: number, owner: AcceptorOwner) {
    this.#owner = owner;
    const acceptOne = (): number => owner.accept(fd, this.#peer);
    // accept has no MSG_DONTWAIT, and another holder of the socket may change its flags at any time.
    this.#accept = () =>
      optional(() => isBlocking(fd)) ? withoutBlocking(fd, acceptOne) : acceptOne();
    this.watcher = owner.watch(() => this.#acceptSome());
    this.#backOff = new BackOff(reactor, this.watcher);
  }

  /** Looks again, since a connection may be wanted or an fd may be free. */
  wake(): void {
    this.#backOff.cancel();
    this.watcher.resume();
  }

  close(): void {
    this.#backOff.cancel();
    this.watcher.close();
  }

  /** Accepts the clients that are waiting now, wanted yet or not. False if some are left. */
  emptyBacklog(): boolean {
    for (let count = 0; count < LONGEST_BACKLOG && !this.watcher.closed; count++) {
      try {
        const fd = this.#accept();
        if (fd < 0) break;
        this.#owner.accepted(fd, this.#peer.address!);
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (!PEER_ERRORS.has(error.code)) return false;
      }
    }
    return true;
  }

  #acceptSome(): void {
    const most = Math.min(this.#owner.mostThisTurn(), ACCEPTS_PER_TURN);
    if (!this.#owner.wants()) this.watcher.pause();
    for (let count = 0; count < most && !this.watcher.closed && this.#owner.wants(); count++) {
      // Asking is cheaper than an accept that fails, for which the kernel first makes a socket.
      if (count > 0 && !mayBeReadable(this.watcher.fd)) return;
      let fd: number;
      try {
        fd = this.#accept();
      } catch (error) {
        if (!isSystemError(error)) throw error;
        if (PEER_ERRORS.has(error.code) && ++this.#peerErrors < MOST_PEER_ERRORS) continue;
        // At the fd limit accept fails even with no one waiting, which the next turn will tell.
        if (count === 0 && this.#backOff.rest()) this.#owner.failed(error);
        return;
      }
      this.#peerErrors = 0;
      if (fd < 0) return;
      this.#backOff.reset();
      this.#owner.accepted(fd, this.#peer.address!);
    }
  }
}
