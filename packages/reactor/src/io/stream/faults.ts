// Tells a peer's fault, which fails one connection, from a handler's bug, which the reactor hears of.
import type { Channel } from './channel';

const faults = new WeakSet<object>();

export function noteFault(error: Error): void {
  faults.add(error);
}

/** Whether a peer can cause this error, as with a reset or a task that was refused. */
export function isFault(error: unknown): error is Error {
  return typeof error === 'object' && error !== null && faults.has(error);
}

/**
 * Follows an async listener, which a shutdown waits for. A fault that escapes from it fails its
 * connection, whose peer would wait for ever.
 */
export async function followListener(channel: Channel, work: PromiseLike<unknown>): Promise<void> {
  channel.countWork(1, false);
  try {
    await work;
  } catch (error) {
    if (!isFault(error)) throw error;
    channel.destroy(error);
  } finally {
    channel.countWork(-1, false);
  }
}

/** Keeps our side open for an async handler, which may still have a reply to give. */
export async function attend(channel: Channel, handling: PromiseLike<unknown>): Promise<void> {
  channel.countWork(1, true);
  try {
    await handling;
  } catch (error) {
    dropAfter(channel, error);
  } finally {
    channel.countWork(-1, true);
  }
}

/** A failed handler's connection is closed. Only its own bugs, not peers' faults, go further. */
export function dropAfter(channel: Channel, error: unknown): void {
  const contained = isFault(error);
  channel.destroy(error instanceof Error ? error : undefined);
  if (!contained) throw error;
}
