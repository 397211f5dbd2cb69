// The loop's public face, and all that sources of events may know of it.
export type { FdWatcher, WatchOptions } from './fd-watchers';
export type { Handle, Handler } from './handle';
export type { HandleInfo, HandleType, HandleSubject } from './handle-info';
export type { ReactorStats, SlowHandler } from './insight/monitor';
export type { Trace, TraceEvent, TraceOptions } from './insight/tracer';
export type { ReactorOptions } from './options';
export { Reactor, type ReactorEvents, type RunOnceOptions } from './reactor';
export type { Clock } from './timers/clock';
