// pselect: the reactor.
export type {
  Credentials,
  Signal,
  SignalInfo,
  SignalName,
  SocketAddress,
  SystemError,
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
export * from './io/stream';
export * from './io/datagram';
export * from './io/framing';
export * from './process';
export * from './process/child';
