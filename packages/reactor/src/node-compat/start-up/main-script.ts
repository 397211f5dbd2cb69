// With any `--import`, Node starts even a CommonJS main script late, from a promise in libuv's poll
// phase. This undoes what the script could notice of that.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import timers from 'node:timers';
import { isMainThread } from 'node:worker_threads';
import { nextTick } from '../../async/real-timers';
import { insideContinuation } from '../../loop/guest/ticks';

interface Loader {
  _load: (request: string, parent: unknown, isMain?: boolean, ...rest: unknown[]) => unknown;
  readonly _cache: Record<string, Module | undefined>;
}

const loader = Module as unknown as Loader;
const { setImmediate } = timers;

export function startMainScriptAsUsual(): void {
  const { _load: load } = loader;
  const hook: Loader['_load'] = function (this: unknown, ...args) {
    const [file, , isMain, ...rest] = args;
    if (isMain && loader._load === hook) loader._load = load;
    // The ES module loader caches the script before it runs it.
    if (!isMain || loader._cache[file]?.loaded !== false || !insideContinuation())
      return load.apply(this, args);

    // That loader notes the exports as soon as we return, for any module that imports the script.
    if (/\bexports\b/.test(readFileSync(file, 'latin1')))
      return withEarlyMessages(() => load.apply(this, args));

    // From an immediate, ticks precede continuations, and overdue timers precede new immediates.
    setImmediate(() => {
      Reflect.deleteProperty(loader._cache, file);
      withEarlyMessages(() => load.call(this, file, null, true, ...rest));
    });
    return undefined;
  };
  loader._load = hook;
}

/**
 * Runs the script, then gives it the IPC messages that came before it. Node would too, but crashes
 * if a listener then disconnects.
 */
function withEarlyMessages(runScript: () => unknown): unknown {
  const result = runScript();
  // In a Worker, even reading `process.channel` can throw.
  if (!isMainThread) return result;
  const channel = (process.channel ?? {}) as Record<symbol, [string, ...unknown[]][]>;
  const key = Object.getOwnPropertySymbols(channel).find(
    ({ description }) => description === 'kPendingMessages',
  );
  for (const event of key ? channel[key]!.splice(0) : []) {
    nextTick(() => {
      if (process.listenerCount('message') > 0) (process as NodeJS.EventEmitter).emit(...event);
      else channel[key!]!.push(event);
    });
  }
  return result;
}
