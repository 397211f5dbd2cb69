import timers from 'node:timers';
import type * as NodeTls from 'node:tls';
import { setImmediate } from '../../async/real-timers';

let loaded: typeof NodeTls | undefined;

/** `node:tls`. Loading it takes milliseconds, which only its users should pay. */
export function nodeTls(): typeof NodeTls {
  if (loaded) return loaded;
  // It keeps the `setImmediate` that it finds, and with a test's fake one no write would finish.
  const found = timers.setImmediate;
  if (found.name !== 'setImmediate') Object.assign(timers, { setImmediate: realOne });
  try {
    return (loaded = process.getBuiltinModule('node:tls'));
  } finally {
    timers.setImmediate = found;
  }
}

function realOne(callback: (...args: unknown[]) => void, ...args: unknown[]): void {
  setImmediate(() => callback(...args));
}
