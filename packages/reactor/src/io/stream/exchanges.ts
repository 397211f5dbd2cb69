// Whether a stream from `toDuplex` is in the middle of an exchange, which a shutdown must wait for.
import { subscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { setTimeout } from '../../loop/real-timers';

/** How long a protocol that we cannot read may still reply, when it seems to owe nothing. */
const GRACE_MS = 500;

/** A stream, or a `TLSSocket` on one. */
interface HttpSocket {
  readonly _handle?: { readonly _parentWrap?: { readonly stream?: object } } | null;
}

const byStream = new WeakMap<object, Exchanges>();
let subscribed = false;

export class Exchanges {
  readonly #stream: Duplex & { parser?: unknown };
  readonly #accepted: boolean;
  readonly #endInput: () => void;
  /** The responses that `node:http` has not finished, once it has begun one. */
  #responses: Set<ServerResponse> | undefined;
  #lastMove: 'none' | 'request' | 'reply' = 'none';
  #graceIsOver = false;
  #finished: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  /** @param endInput Gives the stream's reader its end. */
  constructor(stream: Duplex, accepted: boolean, endInput: () => void) {
    this.#stream = stream;
    this.#accepted = accepted;
    this.#endInput = endInput;
    byStream.set(stream, this);
    if (!subscribed) subscribe('http.server.request.start', Exchanges.#onRequest);
    subscribed = true;
  }

  received(): void {
    this.#lastMove = 'request';
  }

  sent(): void {
    this.#lastMove = 'reply';
    if (this.#finished) this.#look();
  }

  finish(): Promise<void> {
    if (this.#finished) return this.#finished;
    this.#finished = new Promise((resolve) => (this.#resolve = resolve));
    for (const response of this.#responses ?? []) response.shouldKeepAlive = false;
    this.#stream.once('finish', () => this.#look()).once('close', () => this.#look());
    // node:http would take the end of input for a client that has given up.
    if (this.#accepted && !this.#isHttp) {
      this.#endInput();
      setTimeout(() => this.#endGrace(), GRACE_MS).unref();
    }
    this.#look();
    return this.#finished;
  }

  get #isHttp(): boolean {
    return this.#responses !== undefined || Boolean(this.#stream.parser);
  }

  get #busy(): boolean {
    const stream = this.#stream;
    if (stream.destroyed || stream.writableFinished) return false;
    if (stream.writableLength > 0) return true;
    if (!this.#accepted || this.#lastMove === 'none') return false;
    if (this.#lastMove === 'request') return true;
    return this.#isHttp ? (this.#responses?.size ?? 0) > 0 : !this.#graceIsOver;
  }

  #endGrace(): void {
    this.#graceIsOver = true;
    this.#look();
  }

  #look(): void {
    if (!this.#busy) this.#resolve?.();
  }

  static #onRequest(this: void, message: unknown): void {
    const { socket, response } = message as { socket: HttpSocket; response: ServerResponse };
    const self = byStream.get(socket._handle?._parentWrap?.stream ?? socket);
    if (!self) return;
    const responses = (self.#responses ??= new Set()).add(response);
    if (self.#finished) response.shouldKeepAlive = false;
    response.once('close', () => {
      responses.delete(response);
      // What is left of a body that the handler did not read is no new request.
      if (responses.size === 0) self.sent();
    });
  }
}
