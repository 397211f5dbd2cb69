import { getEventListeners } from 'node:events';
import { type Abortable, DEPUTY, deputyOf, type Listener } from '../../async/abort';
import { markPeerError } from '../../async/peer-errors';
import type { Handle } from '../handle';

/** What a signal needs of its reactor. */
export interface TimeSource {
  now(): number;
  turns(): number;
  /** Sets an unref'd timer, unless the reactor has closed. */
  setTimer(handler: () => void, delay: number): Handle | undefined;
}

/**
 * An AbortSignal that fires after a delay. Most deadlines are never reached, so it has a timer only
 * while someone listens, and otherwise looks at the clock when it is asked.
 */
export function timeoutSignal(source: TimeSource, delay: number): AbortSignal {
  const controller = new AbortController();
  const { signal } = controller;
  const countdown = new Countdown(source, controller, delay);
  Object.setPrototypeOf(signal, (prototype ??= makePrototype()));
  return Object.defineProperty(signal, DEPUTY, { value: countdown });
}

const countdownOf = deputyOf as (signal: AbortSignal) => Countdown;

class Countdown implements Abortable {
  readonly #source: TimeSource;
  readonly #controller: AbortController;
  readonly #delay: number;
  readonly #deadline: number;
  readonly #turn: number;
  #timer: Handle | undefined;
  #fired = false;
  /** `AbortSignal.any` has taken it, which adds no listener and never lets go. */
  #hasDependants = false;
  /** A wait of ours that is the only listener. The signal is told of it only if that matters. */
  #unlisted: Listener | undefined;

  constructor(source: TimeSource, controller: AbortController, delay: number) {
    this.#source = source;
    this.#controller = controller;
    this.#delay = delay;
    this.#deadline = source.now() + delay;
    this.#turn = source.turns();
  }

  get aborted(): boolean {
    this.catchUp();
    return this.#fired;
  }

  addEventListener(type: 'abort', listener: Listener): void {
    if (this.#timer || this.#unlisted || this.#fired) {
      this.#controller.signal.addEventListener(type, listener);
    } else {
      this.#unlisted = listener;
      this.#setTimer();
    }
  }

  removeEventListener(type: 'abort', listener: Listener): void {
    if (this.#unlisted === listener) {
      this.#unlisted = undefined;
      this.#clearTimer();
    } else {
      this.#controller.signal.removeEventListener(type, listener);
    }
  }

  /** Gives our wait its place among the signal's listeners. */
  list(): void {
    const listener = this.#unlisted;
    this.#unlisted = undefined;
    if (listener) this.#controller.signal.addEventListener('abort', listener);
  }

  /** Like a timer, it never fires in the turn that made it. */
  catchUp(): void {
    const source = this.#source;
    if (!this.#timer && source.turns() !== this.#turn && source.now() >= this.#deadline)
      this.#fire();
  }

  dependantAdded(): void {
    this.#hasDependants = true;
    this.list();
    this.listenersChanged();
  }

  listenersChanged(): void {
    if (this.#fired) return;
    if (!this.#hasDependants && getEventListeners(this.#controller.signal, 'abort').length === 0)
      this.#clearTimer();
    else if (!this.#timer) this.#setTimer();
  }

  #setTimer(): void {
    const left = Math.max(0, this.#deadline - this.#source.now());
    // Only the user's own fraction may tighten the timer slack.
    const delay = Number.isInteger(this.#delay) ? Math.ceil(left) : left;
    this.#timer = this.#source.setTimer(() => this.#fire(), delay);
  }

  #clearTimer(): void {
    this.#timer?.close();
    this.#timer = undefined;
  }

  #fire(): void {
    if (this.#fired) return;
    this.list();
    this.#fired = true;
    const reason = new DOMException(`The deadline of ${this.#delay} ms has passed`, 'TimeoutError');
    // A slow peer can cause it.
    markPeerError(reason);
    this.#controller.abort(reason);
  }
}

let prototype: object | undefined;

function makePrototype(): object {
  const base = AbortSignal.prototype;
  const members: ThisType<AbortSignal> & Partial<AbortSignal> = {
    get aborted(): boolean {
      countdownOf(this).catchUp();
      return Reflect.get(base, 'aborted', this);
    },
    get reason(): unknown {
      countdownOf(this).catchUp();
      return Reflect.get(base, 'reason', this) as unknown;
    },
    throwIfAborted(): void {
      if (this.aborted) throw this.reason;
    },
    dispatchEvent(event: Event): boolean {
      countdownOf(this).list();
      return base.dispatchEvent.call(this, event);
    },
    addEventListener(...args: Parameters<AbortSignal['addEventListener']>): void {
      changeListeners(this, () => base.addEventListener.apply(this, args));
    },
    removeEventListener(...args: Parameters<AbortSignal['removeEventListener']>): void {
      changeListeners(this, () => base.removeEventListener.apply(this, args));
    },
  };
  const made = Object.create(base, Object.getOwnPropertyDescriptors(members)) as object;
  for (const key of keysThatAnySeeks()) {
    Object.defineProperty(made, key, {
      get(this: AbortSignal): undefined {
        if (!changingListeners) countdownOf(this).dependantAdded();
        return undefined;
      },
      set(this: AbortSignal, value: unknown) {
        Object.defineProperty(this, key, { value, writable: true, configurable: true });
      },
    });
  }
  return made;
}

/** Node looks at some of those keys when a listener comes or goes, too. */
let changingListeners = false;

function changeListeners(signal: AbortSignal, change: () => void): void {
  countdownOf(signal).list();
  changingListeners = true;
  try {
    change();
  } finally {
    changingListeners = false;
  }
  countdownOf(signal).listenersChanged();
}

/** The private keys that `AbortSignal.any` looks for on a source, and that a new signal lacks. */
function keysThatAnySeeks(): Set<symbol> {
  const keys = new Set<symbol>();
  const spy = new Proxy(Object.create(AbortSignal.prototype) as object, {
    get(target, key, receiver): unknown {
      if (typeof key === 'symbol' && !(key in target)) keys.add(key);
      return Reflect.get(target, key, receiver);
    },
  });
  AbortSignal.any([Object.setPrototypeOf(new AbortController().signal, spy) as AbortSignal]);
  return keys;
}
