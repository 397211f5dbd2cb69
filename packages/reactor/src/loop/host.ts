import type { Handler } from './handle';

/** The two steps of the timer phase. */
export interface TimerPhase {
  /** Lets the timers set so far fire in the next `dispatch`. */
  admit(): void;
  dispatch(): void;
}

/** What the program that owns a loop may decide about its turns. */
export interface Host {
  /** Set if turns go on with no `run()`. The message is for one who starts another loop. */
  readonly runsForever: { readonly busyMessage: string } | undefined;

  /** Node's loop has handed the thread over. */
  resumed(): void;
  /** Asked after each turn: whether Node's loop must go round although it shows no work. */
  mustYield(): boolean;
  /** The thread goes back to Node's loop. */
  yielded(): void;

  /** Between them, these two run the timers. */
  beforeHooks(timers: TimerPhase): void;
  afterFds(timers: TimerPhase): void;

  /** Whether the coming wait may sleep at all. */
  maySleep(): boolean;
  /** How many milliseconds a wait for this timer may outlast its deadline. */
  leeway(timer: Handler): number;

  /** Whether a handler's error is to be caught when no run is under way. */
  catchesErrors(): boolean;
  /** Takes an error that neither a listener nor a run has taken. */
  unclaimed(error: unknown): void;
}

/** The host of a reactor that a program makes and runs itself. */
const plainHost: Host = {
  runsForever: undefined,
  resumed: () => undefined,
  mustYield: () => false,
  yielded: () => undefined,
  beforeHooks: (timers) => timers.admit(),
  afterFds: (timers) => timers.dispatch(),
  maySleep: () => true,
  leeway: () => 0,
  catchesErrors: () => true,
  // Node reports it as an unhandled rejection.
  unclaimed: (error) => void Promise.reject(error),
};

/** The key of a reactor's option that users do not have. */
export const HOST = Symbol('host');

export function hostOf(options: object): Host {
  return (options as { [HOST]?: Host })[HOST] ?? plainHost;
}
