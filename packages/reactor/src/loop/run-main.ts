import { setImmediate } from 'node:timers/promises';
import { codedError } from './errors';

/** What {@link runMain} needs of a reactor. */
interface Host {
  hold(): { close(): void };
  defer(handler: () => void): void;
  stop(): void;
}

/** Calls `main` on a loop that has just started, stops the loop when it settles, and settles so. */
export async function runMain<Result>(
  host: Host,
  ended: Promise<void>,
  main: () => Result | PromiseLike<Result>,
): Promise<Result> {
  const hold = host.hold();
  const state = { running: true };
  const result = new Promise<void>((resolve) => host.defer(resolve)).then(() => {
    if (!state.running) throw stoppedEarly();
    return main();
  });
  const stop = (): void => {
    if (state.running) host.stop();
  };
  result.then(stop, stop);
  try {
    await ended;
  } finally {
    state.running = false;
    hold.close();
  }
  // A function that stops the loop itself and then returns still gets to settle.
  return Promise.race([result, setImmediate().then(() => Promise.reject(stoppedEarly()))]);
}

function stoppedEarly(): Error {
  return codedError(
    'ERR_REACTOR_STOPPED',
    'the reactor stopped before the function given to run() had finished',
  );
}
