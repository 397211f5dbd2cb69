// node:timers/promises. Whatever must fail is left to Node's own functions, so the errors are theirs.
import { addAbortListener } from 'node:events';
import promises from 'node:timers/promises';
import type { TimerOptions } from 'node:timers';
import type { Reactor } from '../../loop';
import { type Callback, Timeout } from './timeout';

const { setTimeout: nodeSetTimeout, setInterval: nodeSetInterval, scheduler } = promises;
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its `this`
const nodeWait = scheduler.wait;

interface TimerPromises {
  setTimeout(delay?: number, value?: unknown, options?: TimerOptions): Promise<unknown>;
  setInterval(delay?: number, value?: unknown, options?: TimerOptions): AsyncGenerator;
  wait: (this: unknown, delay: number, options?: TimerOptions) => Promise<unknown>;
}

export function timerPromises(reactor: Reactor): TimerPromises {
  /** Returns the function that stops the timer and stops listening for an abort. */
  function start(
    delay: unknown,
    repeats: boolean,
    { signal, ref = true }: TimerOptions,
    onTick: Callback,
    onAbort: () => void,
  ): () => void {
    const timeout = new Timeout(reactor, onTick, delay, [], repeats);
    if (!ref) timeout.unref();
    const listening =
      signal &&
      addAbortListener(signal, () => {
        timeout.close();
        onAbort();
      });
    return () => {
      timeout.close();
      listening?.[Symbol.dispose]();
    };
  }

  function setTimeout(
    delay?: number,
    value?: unknown,
    options: TimerOptions = {},
  ): Promise<unknown> {
    if (!canStart(delay, options)) return nodeSetTimeout(delay, value, options);
    return new Promise((resolve) => {
      const onTick = (): void => {
        stop();
        resolve(value);
      };
      const stop = start(delay, false, options, onTick, () =>
        resolve(nodeSetTimeout(delay, value, options)),
      );
    });
  }

  async function* setInterval(
    delay?: number,
    value?: unknown,
    options: TimerOptions = {},
  ): AsyncGenerator {
    if (canStart(delay, options)) {
      let owed = 0;
      let wake = (): void => undefined;
      const onTick = (): void => {
        owed++;
        wake();
      };
      const stop = start(delay, true, options, onTick, () => wake());
      try {
        while (!options.signal?.aborted) {
          if (owed === 0) await new Promise<void>((resolve) => (wake = resolve));
          for (; owed > 0; owed--) yield value;
        }
      } finally {
        stop();
      }
    }
    yield* nodeSetInterval(delay, value, options);
  }

  function wait(this: unknown, delay: number, options?: TimerOptions): Promise<unknown> {
    return this === scheduler
      ? setTimeout(delay, undefined, options)
      : nodeWait.call(this, delay, options);
  }

  return { setTimeout, setInterval, wait };
}

function canStart(delay: unknown, options: unknown): boolean {
  if (delay !== undefined && typeof delay !== 'number') return false;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) return false;
  const { signal, ref = true } = options as Record<string, unknown>;
  return (
    typeof ref === 'boolean' &&
    (signal === undefined || (signal instanceof AbortSignal && !signal.aborted))
  );
}
