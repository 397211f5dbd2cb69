import { checkBoolean, checkInteger, checkObject, outOfRange } from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import { toBytes } from '../arguments';
import type { Connection } from '../stream/connection';
import { Decoder } from './decoder';
import { checkConnection, type Format, pullItems } from './items';
import { Unfinished } from './unfinished';

/** Options of {@link frames}, {@link FrameDecoder} and {@link encodeFrame}. */
export interface FrameOptions {
  /**
   * The most bytes in a payload.
   * @default 16 MiB
   */
  readonly maxLength?: number | undefined;
  /**
   * The size of the unsigned integer that precedes a payload and gives its length.
   * @default 4
   */
  readonly prefixBytes?: 1 | 2 | 3 | 4 | 8 | undefined;
  /** @default false */
  readonly littleEndian?: boolean | undefined;
}

interface Layout {
  readonly maxLength: number;
  readonly prefixBytes: number;
  readonly littleEndian: boolean;
}

/**
 * The payloads of a connection's length-prefixed frames. Bad input fails the connection, and the
 * loop throws that error. After leaving the loop, the connection reads on from the next frame.
 */
export function frames(
  connection: Connection,
  options: FrameOptions = {},
): AsyncGenerator<Buffer, void, undefined> {
  checkConnection(connection);
  return pullItems(connection, new FrameFormat(toLayout(options)));
}

/** Divides chunks into payloads, as {@link frames} does. */
export class FrameDecoder extends Decoder<Buffer> {
  constructor(options: FrameOptions = {}) {
    super(new FrameFormat(toLayout(options)));
  }
}

/** A payload behind its length. Strings go as UTF-8. */
export function encodeFrame(payload: string | Uint8Array, options: FrameOptions = {}): Buffer {
  const { maxLength, prefixBytes, littleEndian } = toLayout(options);
  const bytes = toBytes(payload);
  const longest = Math.min(maxLength, 256 ** prefixBytes - 1);
  if (bytes.length > longest) {
    const option = longest === maxLength ? 'maxLength' : 'prefixBytes';
    throw outOfRange("the payload's length", `at most ${longest} (raise ${option})`, bytes.length);
  }
  const frame = Buffer.allocUnsafe(prefixBytes + bytes.length);
  for (let i = 0; i < prefixBytes; i++) {
    frame[littleEndian ? i : prefixBytes - 1 - i] = Math.floor(bytes.length / 256 ** i) % 256;
  }
  frame.set(bytes, prefixBytes);
  return frame;
}

function toLayout(options: FrameOptions): Layout {
  checkObject('options', options);
  const { maxLength = 16 * 1024 * 1024, prefixBytes = 4, littleEndian = false } = options;
  checkInteger('maxLength', maxLength, 1);
  if (![1, 2, 3, 4, 8].includes(prefixBytes))
    throw outOfRange('prefixBytes', '1, 2, 3, 4 or 8', prefixBytes);
  checkBoolean('littleEndian', littleEndian);
  return { maxLength, prefixBytes, littleEndian };
}

class FrameFormat implements Format<Buffer> {
  readonly #layout: Layout;
  /** It grows as bytes arrive, so a prefix alone reserves no memory. */
  readonly #payload = new Unfinished();
  #prefixSeen = 0;
  #length = 0;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  next(chunk: Buffer): { item: Buffer; rest: Buffer } | undefined {
    const { maxLength, prefixBytes, littleEndian } = this.#layout;
    let start = 0;
    for (; this.#prefixSeen < prefixBytes; this.#prefixSeen++) {
      if (start === chunk.length) return undefined;
      const place = littleEndian ? this.#prefixSeen : prefixBytes - 1 - this.#prefixSeen;
      this.#length += chunk[start++]! * 256 ** place;
    }
    if (this.#length > maxLength) {
      throw codedError(
        'ERR_FRAME_TOO_LONG',
        `a frame of ${this.#length} bytes is over the limit of ${maxLength}; check prefixBytes and littleEndian, or raise maxLength`,
      );
    }
    const end = start + this.#length - this.#payload.length;
    this.#payload.append(chunk.subarray(start, end), this.#length);
    if (end > chunk.length) return undefined;
    this.#prefixSeen = this.#length = 0;
    return { item: this.#payload.take(), rest: chunk.subarray(end) };
  }

  end(): Buffer[] {
    if (this.#prefixSeen === 0) return [];
    const { prefixBytes } = this.#layout;
    const got =
      this.#prefixSeen < prefixBytes
        ? `${this.#prefixSeen} of its ${prefixBytes} prefix bytes`
        : `${this.#payload.length} of its ${this.#length} bytes`;
    throw codedError('ERR_FRAME_TRUNCATED', `the input ended inside a frame, after ${got}`);
  }
}
