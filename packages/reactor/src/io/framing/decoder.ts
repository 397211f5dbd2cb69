import { checkBytes, checkFunction } from '@pselect/core/internal';
import type { Handler } from '../../loop';
import type { Connection } from '../stream/connection';
import { checkConnection, type Format, pushItems } from './items';

/** Turns chunks into items, however they are split. After an error it gives only that error. */
export class Decoder<Item> {
  readonly #format: Format<Item>;
  #error: Error | undefined;

  /** @internal */
  constructor(format: Format<Item>) {
    this.#format = format;
  }

  /**
   * Calls `handler` with each item of a connection, heeding `pause()` and `close()` between items.
   * Bad input fails that connection and nothing else.
   */
  attach(connection: Connection, handler: Handler<Item>): this {
    checkConnection(connection);
    checkFunction('handler', handler);
    pushItems(connection, this.#format, handler);
    return this;
  }

  /** The items that a chunk completes. Iterating gives those before any bad one, then throws. */
  push(chunk: Uint8Array): Iterable<Item> {
    checkBytes('chunk', chunk);
    const items: Item[] = [];
    let rest = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    try {
      while (rest.length > 0 && !this.#error) {
        const found = this.#format.next(rest);
        if (!found) break;
        items.push(found.item);
        rest = found.rest;
      }
    } catch (error) {
      this.#error = error as Error;
    }
    return this.#error ? thenThrow(items, this.#error) : items;
  }

  /** The item that the end of input completes, if any. Throws if the input may not end here. */
  end(): Item[] {
    if (this.#error) throw this.#error;
    try {
      return this.#format.end();
    } catch (error) {
      throw (this.#error = error as Error);
    }
  }
}

function* thenThrow<Item>(items: Item[], error: Error): Generator<Item> {
  yield* items;
  throw error;
}
