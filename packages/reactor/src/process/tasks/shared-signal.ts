// Node searches a signal's listeners each time it adds one, and warns of a leak at the eleventh.

class Audience extends Set<() => void> {
  handleEvent(): void {
    for (const listener of this) listener();
  }
}

const audiences = new WeakMap<AbortSignal, Audience>();

/** Listens to a signal that any number of others may share. Returns the way to stop. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const audience = audiences.get(signal) ?? new Audience();
  audiences.set(signal, audience);
  if (audience.add(listener).size === 1) signal.addEventListener('abort', audience);
  return () => {
    audience.delete(listener);
    if (audience.size === 0) signal.removeEventListener('abort', audience);
  };
}
