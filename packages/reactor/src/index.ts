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

export type { HandleInfo, HandleType } from './loop/handle-info';
export type { ReactorStats, SlowHandler } from './loop/insight/monitor';
export type { Trace, TraceEvent, TraceOptions } from './loop/insight/tracer';
export type { ReactorOptions } from './loop/options';
export type { Clock } from './loop/clock';
export type { FdWatcher } from './loop/fd-watchers';
export type { Handle, Handler } from './loop/handle';
export { Reactor, type ReactorEvents, type RunOnceOptions } from './loop/reactor';
export type { AbortOptions } from './loop/abort';

export type { Endpoint, StreamType } from './io/endpoint';
export * from './io/stream';
export * from './io/datagram';
export * from './io/framing';
export * from './process';
export * from './process/child';
