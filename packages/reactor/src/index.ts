// pselect: the reactor.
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
export type { DemandEmitter } from './async/emitter';

export type { Endpoint, StreamType } from './io/endpoint';
export type { SocketFileOptions } from './io/socket-file';
export * from './io/stream';
export * from './io/datagram';
export * from './io/framing';
export * from './process';
export * from './process/child';
