import { checkObject, wrongType } from '@pselect/core/internal';
import { abortError } from './errors';
import type { Handle } from './handle';

/** Options of the functions that return a promise. */
export interface AbortOptions {
  /** Gives up the wait. The promise rejects with an `AbortError` whose `cause` is the reason. */
  readonly signal?: AbortSignal | undefined;
}

/** Checks the options, and throws if their signal has already fired. */
export function abortSignalOf(options: AbortOptions): AbortSignal | undefined {
  checkObject('options', options);
  // It would pass for options with no signal, and never abort.
  if (isAbortSignal(options)) throw wrongType('options', 'an object such as { signal }', options);
  const { signal } = options;
  if (signal === undefined) return undefined;
  if (!isAbortSignal(signal)) throw wrongType('options.signal', 'an AbortSignal', signal);
  if (signal.aborted) throw abortError(signal);
  return signal;
}

function isAbortSignal(value: unknown): boolean {
  return typeof (value as Partial<AbortSignal> | null)?.addEventListener === 'function';
}

/** Promises that each wait for a handle's first call. */
export class Waiters {
  readonly #rejecters = new Map<Handle, (error: unknown) => void>();

  /**
   * @param open Makes the handle.
   * @param release Closes the handle after its call.
   */
  wait<Value>(
    options: AbortOptions,
    open: (handler: (value: Value) => void) => Handle,
    release = (handle: Handle): void => handle.close(),
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      const signal = abortSignalOf(options);
      const onAbort = (): void => void this.reject(handle, abortError(signal!));
      const forget = (): boolean => {
        signal?.removeEventListener('abort', onAbort);
        return this.#rejecters.delete(handle);
      };
      const handle = open((value) => {
        if (forget()) release(handle);
        resolve(value);
      });
      signal?.addEventListener('abort', onAbort);
      this.#rejecters.set(handle, (error) => {
        forget();
        handle.close();
        reject(error);
      });
    });
  }

  /** Returns whether a promise was waiting on the handle. */
  reject(handle: Handle, error: unknown): boolean {
    const reject = this.#rejecters.get(handle);
    reject?.(error);
    return reject !== undefined;
  }

  rejectAll(error: unknown): void {
    for (const reject of this.#rejecters.values()) reject(error);
  }
}
