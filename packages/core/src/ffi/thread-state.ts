/**
 * State of which a thread has just one, even when this package is loaded twice. Copies of
 * different versions meet here, so the shape kept under a name must never change.
 */
export function threadState<State extends object>(name: string, create: () => State): State {
  const globals = globalThis as Record<symbol, State | undefined>;
  return (globals[Symbol.for(`pselect.${name}`)] ??= create());
}
