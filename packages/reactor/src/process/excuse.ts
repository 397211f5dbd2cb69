// Overload and cancellation are not bugs, and peers can cause both. Yet they travel as rejections,
// and one that no handler catches would end the run or the process.
import type { Reactor } from '../loop/reactor';

const excused = new Map<unknown, (() => void) | undefined>();
const shielded = new Set<Reactor>();

/**
 * Makes an error harmless if it goes uncaught before Node's next turn, which is long enough for it
 * to pass up a chain of `await`s. Any other error takes its usual course.
 */
export function excuse(reactor: Reactor, error: unknown, onUncaught?: () => void): void {
  if (excused.size === 0) {
    process.on('unhandledRejection', onRejection);
    setImmediate(lower);
  }
  excused.set(error, onUncaught ?? excused.get(error));
  if (!shielded.has(reactor)) shielded.add(reactor.on('error', onReactorError));
}

function lower(): void {
  process.off('unhandledRejection', onRejection);
  for (const reactor of shielded) reactor.off('error', onReactorError);
  shielded.clear();
  excused.clear();
}

function onRejection(error: unknown): void {
  judge(error, process.listenerCount('unhandledRejection'));
}

function onReactorError(this: Reactor, error: unknown): void {
  judge(error, this.listenerCount('error'));
}

function judge(error: unknown, listeners: number): void {
  if (listeners > 1) return;
  if (!excused.has(error)) throw error;
  excused.get(error)?.();
}
