import { Socket } from 'node:net';
import {
  close,
  closeWithWorker,
  getsockname,
  getsockopt,
  SO_TYPE,
  socketpair,
  SOL_SOCKET,
  write,
} from '@pselect/core';
import { owned } from '@pselect/core/internal';

const RING = new Uint8Array(1);

/** A class of its own tells it from the program's sockets. */
export class Bell extends Socket {}

/**
 * Gets a call from Node's loop, from the one place where turns can run. In a microtask, promises
 * could never continue. In `setImmediate`, libuv would always claim to have work, and we would
 * spin. A socket's read callback has neither fault.
 */
export class Doorbell {
  readonly #socket: Socket;
  readonly #button: number;
  #ringing = false;

  /** It starts unref'd. */
  constructor(answer: () => void) {
    const [bell, button] = owned(socketpair);
    this.#button = button;
    const onread = {
      // libuv reads again at once after a read that fills the buffer, so it must be the larger.
      buffer: new Uint8Array(2 * RING.length),
      callback: (): boolean => {
        this.#ringing = false;
        answer();
        return true;
      },
    };
    const options = { fd: bell, readable: true, writable: false, onread };
    // From here on it is libuv that closes this end.
    closeWithWorker(bell, false);
    try {
      this.#socket = new Bell(options).unref();
    } catch (error) {
      // libuv's error does not say which of its questions about the fd a sandbox has refused.
      try {
        getsockname(bell);
        getsockopt(bell, SOL_SOCKET, SO_TYPE);
      } finally {
        close(bell);
        close(button);
      }
      throw error;
    }
  }

  /** Asks for one call, once libuv has been round its own loop. */
  ring(): void {
    while (!this.#ringing) this.#ringing = write(this.#button, RING) > 0;
  }

  /** Says whether the bell keeps the thread from exiting. */
  setRef(ref: boolean): void {
    if (ref) this.#socket.ref();
    else this.#socket.unref();
  }

  close(): void {
    this.#socket.destroy();
    close(this.#button);
  }
}
