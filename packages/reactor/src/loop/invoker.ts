import type { Handler, LoopHandle } from './handle';
import type { Monitor } from './insight/monitor';
import type { Scope } from '../async/scope';
import { isThenable } from '../async/thenable';
import { canRunTicks, insideContinuation, runTicks } from './guest/ticks';
import type { Host } from './host';

/** Calls handlers, and decides what becomes of their errors. */
export class Invoker {
  /** The async handlers that have not settled. Those of an earlier run hold no later one. */
  unsettled = { count: 0 };
  /** An error that no listener took. The loop calls no more handlers until it has been thrown. */
  failure: { readonly error: unknown } | undefined;
  /** Whether a `run()` or `runOnce()` is under way, to throw a failure. */
  inRun = false;
  /** If false, continuations have to wait until the turn's caller returns to Node. */
  runsTicks = canRunTicks;

  readonly monitor: Monitor;
  readonly #host: Host;
  readonly #emitError: (error: unknown) => boolean;

  /** @param emitError Returns whether anyone was listening. */
  constructor(monitor: Monitor, host: Host, emitError: (error: unknown) => boolean) {
    this.#host = host;
    this.monitor = monitor;
    this.#emitError = emitError;
  }

  /** Calls a handler in its scope, and then the ticks and continuations that it queued. */
  invoke<Value>(
    handler: Handler<Value>,
    value: Value,
    handle?: LoopHandle,
    scope: Scope | null | undefined = handle?.scope(),
  ): void {
    if (scope) scope.runInAsyncScope(this.#callAndContinue<Value>, this, handler, value);
    else this.#callAndContinue(handler, value);
    this.monitor.handlerEnded(handler, handle);
  }

  call<Value>(handler: Handler<Value>, value: Value): void {
    if (!this.inRun && !this.#host.catchesErrors()) {
      this.#callAndFollow(handler, value);
      return;
    }
    try {
      this.#callAndFollow(handler, value);
    } catch (error) {
      this.report(error);
    }
  }

  report(error: unknown): void {
    try {
      if (!this.#emitError(error)) this.#fail(error);
    } catch (thrownByListener) {
      this.#fail(thrownByListener);
    }
  }

  /** A run's turns are taken on the caller's stack, or else from Node's loop. */
  beginRun(onThisStack: boolean): void {
    this.inRun = true;
    this.runsTicks = canRunTicks && !(onThisStack && insideContinuation());
  }

  /** Hands over the run's failure. */
  endRun(): Invoker['failure'] {
    const { failure } = this;
    this.inRun = false;
    this.failure = undefined;
    if (this.unsettled.count > 0) this.unsettled = { count: 0 };
    return failure;
  }

  /** A promise older than the first AsyncLocalStorage has no scope, and uses the one it finds. */
  #callAndContinue<Value>(handler: Handler<Value>, value: Value): void {
    this.call(handler, value);
    if (this.runsTicks) runTicks();
  }

  #callAndFollow<Value>(handler: Handler<Value>, value: Value): void {
    const result = handler(value);
    if (result !== undefined && isThenable(result)) void this.#follow(result);
  }

  async #follow(result: PromiseLike<unknown>): Promise<void> {
    const { unsettled } = this;
    unsettled.count++;
    try {
      await result;
    } catch (error) {
      this.report(error);
    } finally {
      unsettled.count--;
    }
  }

  #fail(error: unknown): void {
    if (this.inRun && this.failure === undefined) this.failure = { error };
    else this.#host.unclaimed(error);
  }
}
