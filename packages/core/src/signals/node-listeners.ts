// Living beside `process.on(signal)` and `child_process`.
//
// libuv installs its handler with a signal's first listener and resets the signal with its last,
// over whatever is there. So we hold one listener of our own for as long as we relay the signal,
// and our handler, installed above libuv's, passes the signal down when someone else listens.
import { constants } from 'node:os';
import { native, type Pointer } from '../ffi/libc';

const SIZEOF_STRUCT_SIGACTION = 152;
const SIG_DFL = 0n;

const sigaction = native<(number: number, action: Pointer, old: Pointer) => number>(
  'int sigaction(int, void *, void *)',
);

export interface ListenerEvents {
  /** Whether anyone else in Node wants the signal. */
  onShared(shared: boolean): void;
  /** `process.removeAllListeners` took our listener, and libuv has been made to start afresh. */
  onReset(): void;
}

const held = new Set<HeldListener>();

/** Keeps libuv from touching a standard signal's disposition until `release()`. */
export class HeldListener {
  readonly #number: number;
  readonly #names: NodeJS.Signals[];
  readonly #events: ListenerEvents;
  readonly #listener = (): void => undefined;
  /** The disposition that libuv replaced. It would leave SIG_DFL instead, even for SIGPIPE. */
  readonly #original: Pointer;

  constructor(number: number, events: ListenerEvents) {
    this.#number = number;
    this.#events = events;
    this.#names = Object.entries(constants.signals)
      .filter(([, value]) => value === number)
      .map(([name]) => name as NodeJS.Signals);

    const before = disposition(number);
    process.on(this.#names[0]!, this.#listener);
    this.#original = disposition(number)[0] === before[0] ? null : before;

    if (held.size === 0) process.on('newListener', onAdding).on('removeListener', onRemoved);
    held.add(this);
    this.update(undefined);
  }

  release(): void {
    held.delete(this);
    if (held.size === 0) process.off('newListener', onAdding).off('removeListener', onRemoved);

    process.off(this.#names[0]!, this.#listener);
    if (disposition(this.#number)[0] === SIG_DFL) sigaction(this.#number, this.#original, null);
  }

  /** @param adding The event that is about to get a listener. */
  update(adding: unknown): void {
    const listeners = this.#names.flatMap((name) => process.listeners(name));
    this.#events.onShared(
      // libuv listens for SIGCHLD itself, unseen from JavaScript.
      this.#number === constants.signals.SIGCHLD ||
        this.#names.some((name) => name === adding) ||
        listeners.some((listener) => listener !== this.#listener),
    );
  }

  restoreIfRemoved(): void {
    if (process.listeners(this.#names[0]!).includes(this.#listener)) return;
    process.on(this.#names[0]!, this.#listener);
    this.#events.onReset();
  }
}

function onAdding(event: unknown): void {
  for (const listener of held) listener.update(event);
}

function onRemoved(): void {
  for (const listener of held) listener.restoreIfRemoved();
  for (const listener of held) listener.update(undefined);
}

/** A `struct sigaction`. Its first word is the handler. */
function disposition(number: number): BigUint64Array {
  const action = new BigUint64Array(SIZEOF_STRUCT_SIGACTION / 8);
  sigaction(number, null, action);
  return action;
}
