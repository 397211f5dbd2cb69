// pselect: the reactor.
export type { Signal, SignalInfo, SignalName, SystemError } from '@pselect/core';

export type { FdWatcher } from './loop/fd-watchers';
export type { Handle, Handler } from './loop/handle';
export { Reactor, type ReactorEvents, type RunOnceOptions } from './loop/reactor';
export type { AbortOptions } from './loop/waiters';
