import {
  checkBoolean,
  checkDuration,
  checkFunction,
  checkObject,
  type OptionNames,
  warnOfUnknown,
} from '@pselect/core/internal';
import { checkPoller, type PollerName } from '../pollers/choose';
import type { Poller } from '../pollers/poller';
import { chooseTransfer, type TransferName } from '../transfer/choose';
import { type Clock, monotonicClock } from './timers/clock';
import type { TraceOptions } from './insight/tracer';

/** Options of a reactor. */
export interface ReactorOptions {
  /**
   * How fds are waited for: a poller's name, or your own, which the reactor then owns.
   * @default 'parking'
   */
  readonly poller?: PollerName | Poller | undefined;
  /**
   * Whether a busy turn's system calls are batched, or each made at once. `PSELECT_TRANSFER` sets
   * the default.
   * @default 'aio'
   */
  readonly transfer?: TransferName | undefined;
  /** What timers go by. The default is `CLOCK_MONOTONIC`. */
  readonly clock?: Clock | undefined;
  /** Sets `reactor.timing`. It is on by default if `slowHandlerThreshold` is given. */
  readonly timing?: boolean | undefined;
  /**
   * A handler that takes this many milliseconds is counted and emitted as `'slow'`.
   * @default 50
   */
  readonly slowHandlerThreshold?: number | undefined;
  /** Records waits and handlers. By default, only if `PSELECT_TRACE` names a file. */
  readonly trace?: TraceOptions | boolean | undefined;
  /** Notes where each handle is made, which is slow. By default, if `PSELECT_STACKS` is `1`. */
  readonly captureStacks?: boolean | undefined;
}

const REACTOR_OPTIONS: OptionNames<ReactorOptions> = {
  poller: true,
  transfer: true,
  clock: true,
  timing: true,
  slowHandlerThreshold: true,
  trace: true,
  captureStacks: true,
};

/** Checked options, with their defaults. */
export interface Settings {
  readonly transfer: TransferName;
  readonly clock: Clock;
  readonly timing: boolean;
  readonly slowHandlerThreshold: number;
  readonly trace: TraceOptions | undefined;
  readonly captureStacks: boolean;
}

export function toSettings(options: ReactorOptions): Settings {
  checkObject('options', options);
  warnOfUnknown('Reactor', options, REACTOR_OPTIONS);
  const { PSELECT_TRACE: file, PSELECT_STACKS: stacks } = process.env;
  const {
    clock = monotonicClock,
    timing = options.slowHandlerThreshold !== undefined,
    slowHandlerThreshold = 50,
    trace = file ? { file } : false,
    captureStacks = stacks === '1',
  } = options;
  checkFunction('options.clock.now', (clock as Partial<Clock> | null)?.now);
  for (const method of ['patience', 'idle'] as const) {
    const given: unknown = Reflect.get(clock, method);
    if (given !== undefined) checkFunction(`options.clock.${method}`, given);
  }
  checkPoller(options.poller);
  if (slowHandlerThreshold !== Infinity)
    checkDuration('options.slowHandlerThreshold', slowHandlerThreshold);
  checkBoolean('options.timing', timing);
  checkBoolean('options.captureStacks', captureStacks);
  if (typeof trace !== 'boolean') checkObject('options.trace', trace);
  return {
    transfer: chooseTransfer(options.transfer),
    clock,
    timing,
    slowHandlerThreshold,
    captureStacks,
    trace: trace === true ? {} : trace || undefined,
  };
}
