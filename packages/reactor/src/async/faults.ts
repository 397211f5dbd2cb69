// Tells a peer's fault, which fails one connection, from a handler's bug, which the reactor hears of.

const faults = new WeakSet<object>();

export function noteFault(error: Error): void {
  faults.add(error);
}

/** Whether a peer can cause this error, as with a reset or a task that was refused. */
export function isFault(error: unknown): error is Error {
  if (typeof error !== 'object' || error === null) return false;
  // A wait that was given up because of a fault.
  const { name, cause } = error as Error;
  return faults.has(error) || (name === 'AbortError' && faults.has(cause as object));
}
