import { AsyncResource } from 'node:async_hooks';
import { offerAsUncaught, survivesUncaught } from '../loop/guest/ticks';

// As in Node, neither a callback's own `apply` nor a replaced `Reflect.apply` is used.
const { apply } = Reflect;

/** The async context in which something was started, for calling back into as libuv would. */
export class CallbackScope extends AsyncResource {
  /** What the callback throws is an uncaught exception in this context, which domains rely on. */
  enter<This, Args extends unknown[], Result>(
    callback: (this: This, ...args: Args) => Result,
    thisArg: This,
    ...args: Args
  ): Result | undefined {
    return this.runInAsyncScope(guarded<This, Args, Result>, undefined, callback, thisArg, args);
  }
}

/** The scope of a native handle's callbacks. */
export class HandleScope extends CallbackScope {
  #closed = false;

  /** Leak finders ask this. The native handle is a resource too, and answers for both. */
  hasRef(): boolean {
    return false;
  }

  close(): void {
    if (!this.#closed) this.emitDestroy();
    this.#closed = true;
  }
}

function guarded<This, Args extends unknown[], Result>(
  callback: (this: This, ...args: Args) => Result,
  thisArg: This,
  args: Args,
): Result | undefined {
  if (!survivesUncaught()) return apply(callback, thisArg, args);
  try {
    return apply(callback, thisArg, args);
  } catch (error) {
    if (offerAsUncaught(error)) return undefined;
    throw error;
  }
}
