import { inspect } from 'node:util';
import type { SocketAddress } from '@pselect/core';
import { DemandEmitter } from '../../async/emitter';
import type { Reactor } from '../../loop';
import { nextTick } from '../../async/real-timers';
import type { Shutdown } from '../shutdown/shutdown';
import type { WorkerThread } from './worker-thread';

/** What a {@link WorkerGroup} emits. */
export interface WorkerGroupEvents {
  /** A Worker threw, rejected or exited. Its sockets are closed, and the others go on. */
  crash: [error: Error, index: number];
}

/** The Workers that `runOnAllCores` started. */
export class WorkerGroup extends DemandEmitter<WorkerGroupEvents> {
  /** Where they listen, with the real port. */
  readonly address: SocketAddress;
  /** The main reactor's shutdown, which covers the Workers. */
  readonly shutdown: Shutdown;
  readonly #reactor: Reactor;
  readonly #threads: readonly WorkerThread[];

  /** @internal */
  constructor(
    reactor: Reactor,
    address: SocketAddress,
    threads: readonly WorkerThread[],
    shutdown: Shutdown,
  ) {
    super();
    this.address = address;
    this.shutdown = shutdown;
    this.#reactor = reactor;
    this.#threads = threads;
    // One may have crashed already, and the caller has yet to add its listener.
    nextTick(() => {
      for (const [index, { exited }] of threads.entries())
        void exited.then((error) => error && reactor.call(() => this.#report(error, index)));
    });
  }

  /** How many Workers are still running. */
  get size(): number {
    return this.#threads.filter((thread) => thread.alive).length;
  }

  /** @internal */
  protected override follow(work: PromiseLike<unknown>): void {
    this.#reactor.call(() => work);
  }

  #report(error: Error, index: number): void {
    if (this.emit('crash', error, index)) return;
    // A server with no Worker left must not look as if it had ended well.
    if (this.size === 0 && !this.shutdown.started) throw error;
    process.stderr.write(`pselect: Worker ${index} crashed: ${inspect(error)}\n`);
  }
}
