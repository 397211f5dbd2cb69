import { checkObject, type OptionNames, wrongType } from '@pselect/core/internal';

/** Options of the functions that return a promise. */
export interface AbortOptions {
  /** Gives up the wait. The promise rejects with an `AbortError` whose `cause` is the reason. */
  readonly signal?: AbortSignal | undefined;
}

export const ABORT_OPTIONS: OptionNames<AbortOptions> = { signal: true };

export interface Listener {
  handleEvent(): void;
}

/** What a wait needs of a signal. */
export interface Abortable {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: Listener): void;
  removeEventListener(type: 'abort', listener: Listener): void;
}

/**
 * A signal that we made keeps here an object that answers in its place. On Node 20 each signal has
 * a hidden class of its own, so V8 takes a microsecond to find each of its members.
 */
export const DEPUTY = Symbol('pselect.deputy');

export function deputyOf(signal: AbortSignal): Abortable {
  return (signal as { [DEPUTY]?: Abortable } | null)?.[DEPUTY] ?? signal;
}

/** The error that Node's own functions reject with when their AbortSignal fires. */
export function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** Checks the options, and throws if their signal has already fired. */
export function abortSignalOf(options: AbortOptions): AbortSignal | undefined {
  const signal = signalIn(options);
  if (signal && deputyOf(signal).aborted) throw abortError(signal);
  return signal;
}

export function signalIn(options: AbortOptions): AbortSignal | undefined {
  checkObject('options', options);
  // It would pass for options with no signal, and never abort.
  if (isAbortSignal(options)) throw wrongType('options', 'an object such as { signal }', options);
  const { signal } = options;
  if (signal === undefined) return undefined;
  if (!isAbortSignal(deputyOf(signal))) throw wrongType('options.signal', 'an AbortSignal', signal);
  return signal;
}

function isAbortSignal(value: unknown): boolean {
  return typeof (value as Partial<AbortSignal> | null)?.addEventListener === 'function';
}

/**
 * A promise that an AbortSignal can reject.
 * @param begin Starts the wait. What it returns is called once, as soon as the promise settles.
 */
export function abortable<Value>(
  options: AbortOptions,
  begin: (resolve: (value: Value) => void, reject: (error: unknown) => void) => () => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const signal = abortSignalOf(options);
    const wait: { settled: boolean; cleanUp?: () => void } = { settled: false };
    const settling =
      <Outcome>(settle: (outcome: Outcome) => void) =>
      (outcome: Outcome): void => {
        if (wait.settled) return;
        wait.settled = true;
        signal?.removeEventListener('abort', onAbort);
        wait.cleanUp?.();
        settle(outcome);
      };
    const fail = settling(reject);
    const onAbort = (): void => fail(abortError(signal!));

    wait.cleanUp = begin(settling<Value>(resolve), fail);
    if (wait.settled) wait.cleanUp();
    else signal?.addEventListener('abort', onAbort);
  });
}
