// Tells a peer's fault, which fails one connection, from a handler's bug, which the reactor hears of.
import type { Channel } from './channel';

const faults = new WeakSet<object>();

export function noteFault(error: Error): void {
  faults.add(error);
}

/** Whether an error has already failed a connection, and so has been reported there. */
export function isConnectionFault(error: unknown): boolean {
  return typeof error === 'object' && error !== null && faults.has(error);
}

export function ignoreFault(error: unknown): void {
  if (!isConnectionFault(error)) throw error;
}

/** Keeps our side open for an async handler, which may still have a reply to give. */
export async function attend(channel: Channel, handling: PromiseLike<unknown>): Promise<void> {
  channel.setAttended(true);
  try {
    await handling;
    channel.setAttended(false);
  } catch (error) {
    dropAfter(channel, error);
  }
}

/** A failed handler's connection is closed. Only its own bugs, not peers' faults, go further. */
export function dropAfter(channel: Channel, error: unknown): void {
  const reported = isConnectionFault(error);
  channel.destroy(error instanceof Error ? error : undefined);
  if (!reported) throw error;
}
