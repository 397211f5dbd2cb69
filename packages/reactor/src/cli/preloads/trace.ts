import { writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { Reactor } from '../../loop';

/** The command's first program gets the name that was asked for, and each other one adds its pid. */
export function claimTraceFile(file: string): string {
  const path = file.replaceAll('%p', String(process.pid));
  try {
    if (isMainThread) writeFileSync(path, '', { flag: 'wx' });
    return path;
  } catch {
    return path.replace(/(\.json)?$/, `.${process.pid}$1`);
  }
}

/** A process that dies of a signal emits no `'exit'`, at which a trace is written. */
export function writeTraceOnSignals(reactor: Reactor, file: string): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // First and once, so that a listener that re-raises when it is alone finds itself alone.
    process.prependOnceListener(signal, () => {
      writeFileSync(file, JSON.stringify(reactor.trace()));
      const isWatched = reactor.handles().some((handle) => handle.signal === signal);
      if (!isWatched && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}
