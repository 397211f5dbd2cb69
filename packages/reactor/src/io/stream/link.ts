import type { DemandEmitter } from '../../loop/demand-emitter';
import type { Reactor } from '../../loop/reactor';
import type { ConnectionError, ConnectionEvents } from './events';
import type { Settings } from './options';
import type { Transport } from './transport';

/** What a connection's reader and writer know of it, and how they report to it. */
export interface Link {
  readonly reactor: Reactor;
  readonly fd: number;
  readonly transport: Transport;
  readonly settings: Settings;
  readonly events: DemandEmitter<ConnectionEvents>;
  /** Whether its watchers keep the loop running. */
  readonly referenced: boolean;
  /** Bytes have moved. */
  touch(): void;
  inputEnded(): void;
  /** The queue has become empty. */
  outputFlushed(): void;
  fail(error: ConnectionError): void;
}
