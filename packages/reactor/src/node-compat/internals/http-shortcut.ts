// On libuv, an HTTP server's parser reads from the handle directly, past the socket's stream
// machinery. It cannot read from ours, so we take the same way round in JavaScript.
import type { HttpBatch } from './http-batch';

/** The `net.Socket` of an HTTP server's connection. */
export interface HttpSocket {
  readonly parser?: unknown;
  readonly readableFlowing: boolean | null;
  readonly readableLength: number;
  readonly _events: { readonly data?: unknown };
  _unrefTimer(): void;
}

/** What a stream gets when an HTTP server takes its socket. */
export interface HttpLink {
  readonly socket: HttpSocket;
  readonly batch: HttpBatch;
}

/** Whether a chunk would go from `push` straight to one listener, which is then the parser's. */
export function flowsToParser(socket: HttpSocket): boolean {
  return (
    Boolean(socket.parser) &&
    socket.readableFlowing === true &&
    socket.readableLength === 0 &&
    typeof socket._events.data === 'function'
  );
}

export function feedParser(this: HttpSocket, chunk: Buffer): void {
  this._unrefTimer();
  (this._events.data as (chunk: Buffer) => void).call(this, chunk);
}
