// Async contexts: what AsyncLocalStorage sees when we call back.
import { AsyncResource } from 'node:async_hooks';

/**
 * The async context in which something was made. What `enterWith` does inside stays inside.
 *
 * Keeping one for each of a million timers would double their cost, so a context that holds nothing
 * is captured as `undefined`, and gets a scope only when it is entered.
 */
export class Scope extends AsyncResource {
  constructor() {
    super('PSELECT_SCOPE');
  }

  /** The caller's context, or `undefined` if it holds nothing. */
  static capture(): Scope | undefined {
    if (mayHoldAnything()) return new Scope();
    blank ??= { parent: new Scope(), shared: new Scope() };
    return undefined;
  }

  /** A scope to keep, for what was captured as `undefined`. */
  static empty(): Scope {
    return blank!.parent.fork();
  }

  /** Like {@link empty}, for a single call. */
  static emptyForOneCall(): Scope {
    // A store that outlasts the call needs async hooks, so one that was dirtied is not used again.
    return mayHoldAnything() ? Scope.empty() : blank!.shared;
  }

  run<Value, Result>(callback: (value: Value) => Result, value: Value): Result {
    return this.runInAsyncScope(callback, undefined, value);
  }

  /** A scope that starts with this one's stores. */
  fork(): Scope {
    return this.run(newScope, undefined);
  }

  /** Tells leak finders that it keeps nothing alive. */
  hasRef(): boolean {
    return false;
  }
}

/** Marks a handler that enters a context by itself, so that the loop keeps none for it. */
export function unscoped<Callback extends object>(handler: Callback): Callback {
  (handler as Marked).unscoped = true;
  return handler;
}

/** What the loop keeps for a handler: as {@link Scope.capture}, or `null` if it is unscoped. */
export function captureFor(handler: object): Scope | null | undefined {
  return (handler as Marked).unscoped ? null : Scope.capture();
}

type Frames = Record<symbol, unknown>;

interface Marked {
  unscoped?: true;
}

const newScope = (): Scope => new Scope();

/** Made at a moment when the context held nothing. */
let blank: { readonly parent: Scope; readonly shared: Scope } | undefined;
let hooksSeen = false;

/** From Node 24 on, stores travel in a frame, which a resource keeps under this key. */
const FRAME = Object.getOwnPropertySymbols(newScope()).find(
  ({ description }) => !/async_id|destroyed|kResourceStore/.test(description ?? ''),
);

/** Before that they travel by async hooks, and only with those on does Node refuse an empty type. */
function mayHoldAnything(): boolean {
  if (hooksSeen) return true;
  try {
    // With these options V8 can see that the probe goes nowhere, and does not allocate it.
    const probe = new AsyncResource('', { triggerAsyncId: 0, requireManualDestroy: true });
    return FRAME !== undefined && (probe as unknown as Frames)[FRAME] !== undefined;
  } catch {
    return (hooksSeen = true);
  }
}
