// A reactor's handles do nothing, and keep nothing alive, until it runs. That is easy to forget.
import type { Refs } from './handle';

const waiting = new Set<Refs>();

/** Warns when the thread is about to exit while these refs are still counted. */
export function expectRun(refs: Refs): void {
  if (waiting.size === 0) process.on('beforeExit', warn);
  waiting.add(refs);
}

export function stopExpectingRun(refs: Refs): void {
  if (waiting.delete(refs) && waiting.size === 0) process.off('beforeExit', warn);
}

function warn(): void {
  for (const refs of waiting) {
    if (refs.count === 0) continue;
    stopExpectingRun(refs);
    process.emitWarning(
      `a reactor has ${refs.count} live handle(s) but never ran; call await reactor.run()`,
      { code: 'PSELECT_NEVER_RAN' },
    );
  }
}
