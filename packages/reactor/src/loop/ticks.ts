// The one use of `process._tickCallback`, which Node documents as deprecated (DEP0134). Nothing
// else runs promise continuations without a return to libuv.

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
export const runTicks: () => void = tickCallback ?? (() => undefined);
