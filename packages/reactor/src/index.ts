// pselect: the reactor.
export type {
  Credentials,
  Signal,
  SignalInfo,
  SignalName,
  SocketAddress,
  SystemError,
} from '@pselect/core';

export type { FdWatcher } from './loop/fd-watchers';
export type { Handle, Handler } from './loop/handle';
export { Reactor, type ReactorEvents, type RunOnceOptions } from './loop/reactor';
export type { AbortOptions } from './loop/abort';

export type { Endpoint, StreamType } from './io/endpoint';
export { connect, type ConnectOptions } from './io/stream/connect';
export { Connection } from './io/stream/connection';
export type { ConnectionError, ConnectionEvents } from './io/stream/events';
export { listen, type ListenOptions } from './io/stream/listen';
export type { Listener, ListenerEvents } from './io/stream/listener';
export type { ConnectionOptions } from './io/stream/options';
