// pselect: the reactor.
export type {
  Credentials,
  Signal,
  SignalInfo,
  SignalName,
  SocketAddress,
  SystemError,
} from '@pselect/core';

export type { PollerName } from './pollers/choose';
export type { Clock } from './loop/clock';
export type { FdWatcher } from './loop/fd-watchers';
export type { Handle, Handler } from './loop/handle';
export {
  Reactor,
  type ReactorEvents,
  type ReactorOptions,
  type RunOnceOptions,
} from './loop/reactor';
export type { AbortOptions } from './loop/abort';

export type { Endpoint, StreamType } from './io/endpoint';
export * from './io/stream';
export * from './io/datagram';
export * from './io/framing';
export * from './process';
export * from './process/child';
