// The one use of `process._tickCallback`, which Node documents as deprecated (DEP0134). Nothing
// else runs promise continuations without a return to libuv.
import { executionAsyncId, executionAsyncResource } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { runInThisContext } from 'node:vm';

// Jest's global is a copy. Importing node:process would open stdin and change its flags.
const process = runInThisContext('process') as NodeJS.Process & {
  _fatalException?: (error: unknown) => boolean;
};
const { _fatalException: fatalException } = process;
const events = EventEmitter as { usingDomains?: boolean };

function findTickCallback(): (() => void) | undefined {
  const { _tickCallback: found } = process as { _tickCallback?: () => void };
  if (typeof found !== 'function') return undefined;
  // --pending-deprecation wraps it in a function that warns, whose prototype is the original.
  const inner: unknown = Object.getPrototypeOf(found);
  return typeof inner === 'function' && inner.name !== '' ? (inner as () => void) : found;
}

const tickCallback = findTickCallback();

/** If false, continuations run only on a return to Node, so the loop returns after each turn. */
export const canRunTicks = tickCallback !== undefined;

/** Runs pending `process.nextTick` callbacks and promise continuations. */
export function runTicks(): void {
  let threw = true;
  try {
    // A domain starts to listen only when it is entered.
    if (survivesUncaught() || events.usingDomains) runTicksAndOffer();
    else tickCallback?.();
    threw = false;
  } finally {
    if (threw) dropAsyncIds();
  }
}

function runTicksAndOffer(): void {
  try {
    tickCallback?.();
  } catch (error) {
    if (!offerAsUncaught(error)) throw error;
  }
}

/**
 * A tick that throws leaves its async id on Node's stack, and Node aborts when a scope around it is
 * then left. Only a handled exception clears that stack, so we stage one that no listener hears.
 */
function dropAsyncIds(): void {
  if (process.hasUncaughtExceptionCaptureCallback()) return;
  const emitter = process as { emit: unknown };
  const { emit } = emitter;
  emitter.emit = () => true;
  try {
    fatalException?.(undefined);
  } finally {
    emitter.emit = emit;
  }
}

/**
 * Whether the caller is a promise continuation, or a module's top level. V8 runs no other
 * continuation from there, so Node would call a rejection unhandled that is about to be handled.
 */
export function insideContinuation(): boolean {
  // Node gives a continuation no async id unless async hooks are on.
  return executionAsyncId() === 0 || types.isPromise(executionAsyncResource());
}

/**
 * Whether the program means to go on after an uncaught exception. If not, nothing may catch one on
 * its way out: Node's report, and a debugger, would show the line that threw it again.
 */
export function survivesUncaught(): boolean {
  return (
    process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback()
  );
}

/**
 * Lets the program hear of an uncaught exception without unwinding the turn. Node's own entry point
 * also unwinds its stack of async ids, which emitting the event would not.
 */
export function offerAsUncaught(error: unknown): boolean {
  try {
    return survivesUncaught() && process._fatalException?.(error) === true;
  } catch (thrownByListener) {
    // Node exits with 7 for this. On its way out, the error must not be offered to the listener.
    process._fatalException = () => {
      throw thrownByListener;
    };
    throw thrownByListener;
  }
}
