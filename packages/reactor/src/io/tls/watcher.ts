import type { FdWatcher, Handle, Reactor } from '../../loop';

/** An fd watcher that also fires for what no system call can see, such as bytes already decrypted. */
export class Watcher implements FdWatcher {
  readonly fd: number;
  paused = false;
  readonly #reactor: Reactor;
  readonly #handler: () => void;
  readonly #isReady: () => boolean;
  /** Keeps the loop running, and watches the fd if it is an fd watcher. */
  readonly #anchor: Handle & { pause?(): unknown; resume?(): unknown };
  #scheduled = false;

  constructor(reactor: Reactor, fd: number, handler: () => void, readiness: Readiness) {
    this.fd = fd;
    this.#reactor = reactor;
    this.#handler = handler;
    this.#isReady = readiness.isReady;
    this.#anchor = readiness.orReadable ? reactor.onReadable(fd, handler) : reactor.hold();
  }

  get closed(): boolean {
    return this.#anchor.closed;
  }

  /** To be called whenever it may have become ready. */
  check(): void {
    if (this.#scheduled || !this.#isDue()) return;
    this.#scheduled = true;
    this.#reactor.defer(() => {
      this.#scheduled = false;
      try {
        if (this.#isDue()) this.#handler();
      } finally {
        this.check();
      }
    });
  }

  pause(): this {
    this.paused = true;
    this.#anchor.pause?.();
    return this;
  }

  resume(): this {
    this.paused = false;
    this.#anchor.resume?.();
    this.check();
    return this;
  }

  ref(): this {
    this.#anchor.ref();
    return this;
  }

  unref(): this {
    this.#anchor.unref();
    return this;
  }

  hasRef(): boolean {
    return this.#anchor.hasRef();
  }

  close(): void {
    this.#anchor.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #isDue(): boolean {
    return !this.paused && !this.closed && this.#isReady();
  }
}

interface Readiness {
  readonly isReady: () => boolean;
  /** Whether a readable fd makes it fire as well. */
  readonly orReadable: boolean;
}
