import { setImmediate } from '../async/real-timers';
import { codedError } from '../async/errors';
import type { Handle, Handler } from './handle';

/** What it needs of a reactor. */
interface Running {
  hold(): Handle;
  defer(handler: Handler): void;
  call(handler: Handler): void;
  stop(): void;
}

/** These only echo what ended the run, which its caller has already been told. */
const AFTERSHOCKS = new Set(['ERR_REACTOR_CLOSED', 'ERR_REACTOR_STOPPED', 'ABORT_ERR']);

/** Calls `main` on a loop that has just started, stops the loop when it settles, and settles so. */
export async function runMain<Result>(
  reactor: Running,
  ended: Promise<void>,
  main: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const hold = reactor.hold();
  const state = { running: true };
  const result = new Promise<void>((resolve) => reactor.defer(resolve)).then(() => {
    if (!state.running) throw stoppedEarly();
    return main();
  });
  const stop = (): void => {
    if (state.running) reactor.stop();
  };
  result.then(stop, stop);

  try {
    await ended.finally(() => {
      state.running = false;
      hold.close();
    });
    // A function that stops the loop itself and then returns still gets to settle.
    await Promise.race([
      Promise.allSettled([result]),
      new Promise<void>(setImmediate).then(() => Promise.reject(stoppedEarly())),
    ]);
  } catch (error) {
    // Nobody awaits the function now, so what it may yet throw is an error like a handler's.
    result.catch((late: unknown) => reactor.call(() => rethrowNews(late)));
    throw error;
  }
  return result;
}

function rethrowNews(error: unknown): void {
  if (!AFTERSHOCKS.has(String((error as { code?: unknown } | null | undefined)?.code))) throw error;
}

function stoppedEarly(): Error {
  return codedError(
    'ERR_REACTOR_STOPPED',
    'the reactor stopped before the function given to run() had finished',
  );
}
