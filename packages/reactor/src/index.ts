// pselect: the reactor.
import type { DemandEmitter as Emitter } from './async/emitter';

export type {
  Credentials,
  InetAddress,
  Signal,
  SignalInfo,
  SignalName,
  SocketAddress,
  SystemError,
  Timespec,
  UnixAddress,
} from '@pselect/core';

export { createPoller, type PollerName } from './pollers/choose';
export {
  CLOSED,
  EXCEPTIONAL,
  type Poller,
  READABLE,
  type ReportReady,
  type WaitOutcome,
  WRITABLE,
} from './pollers/poller';

export * from './loop';
export type { AbortOptions } from './async/abort';

export type { Endpoint, StreamType } from './io/endpoint';
export type { SocketFileOptions } from './io/socket-file';
export * from './io/stream';
export * from './io/datagram';
export * from './io/framing';
export * from './process';
export * from './process/child';

// An alias, because tsup would declare this class, which is in a shared chunk, as a value.
/** The base of the package's emitters: an eventemitter3 that keeps its async context. */
export type DemandEmitter<Events extends object> = Emitter<Events>;
