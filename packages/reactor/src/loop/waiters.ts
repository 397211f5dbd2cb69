import { abortable, type AbortOptions } from '../async/abort';
import type { Handle } from './handle';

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
    release?: (handle: Handle) => void,
  ): Promise<Value> {
    return abortable(options, (resolve, reject) => {
      let called = false;
      const handle = open((value) => {
        called = true;
        resolve(value);
      });
      this.#rejecters.set(handle, reject);
      return () => {
        this.#rejecters.delete(handle);
        if (called && release) release(handle);
        else handle.close();
      };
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
