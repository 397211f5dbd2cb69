import { codedError } from '../../loop/errors';
import type { Handle } from '../../loop/handle';
import type { Link } from './link';

/** Fails a connection that has been quiet. Activity only notes the time, and moves no timer. */
export class IdleTimer {
  readonly #link: Link;
  readonly #timeout: number;
  #lastActive = 0;
  #timer: Handle;

  constructor(link: Link, timeout: number) {
    this.#link = link;
    this.#timeout = timeout;
    this.touch();
    this.#timer = this.#checkIn(timeout);
  }

  touch(): void {
    this.#lastActive = this.#link.reactor.now();
  }

  close(): void {
    this.#timer.close();
  }

  #checkIn(delay: number): Handle {
    return this.#link.reactor.setTimeout(() => this.#check(), delay).unref();
  }

  #check(): void {
    const left = this.#lastActive + this.#timeout - this.#link.reactor.now();
    if (left > 0) this.#timer = this.#checkIn(left);
    else
      this.#link.fail(
        codedError('ETIMEDOUT', `the connection was idle for ${this.#timeout} ms (idleTimeout)`),
      );
  }
}
