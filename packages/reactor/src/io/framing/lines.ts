import { constants, isUtf8 } from 'node:buffer';
import { checkInteger, checkObject, outOfRange } from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import type { Connection } from '../stream/connection';
import { Decoder } from './decoder';
import { checkConnection, type Format, pullItems } from './items';
import { Unfinished } from './unfinished';

const LF = 0x0a;
const CR = 0x0d;
const BOM = Buffer.from('\uFEFF');

/** Options of {@link lines} and {@link LineDecoder}. */
export interface LineOptions {
  /**
   * The most bytes in a line, not counting its ending.
   * @default 65536
   */
  readonly maxLength?: number | undefined;
  /**
   * With `'utf8'` a malformed line is an error. `'latin1'` takes any byte as one character.
   * @default 'utf8'
   */
  readonly encoding?: 'utf8' | 'latin1' | undefined;
}

/**
 * The lines of a connection, without their LF or CRLF. Bad input fails the connection, and the
 * loop throws that error. After leaving the loop, the connection reads on from the next line.
 */
export function lines(
  connection: Connection,
  options: LineOptions = {},
): AsyncGenerator<string, void, undefined> {
  checkConnection(connection);
  return pullItems(connection, new LineFormat(options));
}

/** Divides chunks into lines, as {@link lines} does. */
export class LineDecoder extends Decoder<string> {
  constructor(options: LineOptions = {}) {
    super(new LineFormat(options));
  }
}

class LineFormat implements Format<string> {
  readonly #maxLength: number;
  readonly #encoding: 'utf8' | 'latin1';
  readonly #unfinished = new Unfinished();
  #number = 1;

  constructor(options: LineOptions) {
    checkObject('options', options);
    const { maxLength = 64 * 1024, encoding = 'utf8' } = options;
    checkInteger('maxLength', maxLength, 1, constants.MAX_STRING_LENGTH);
    if (!['utf8', 'latin1'].includes(encoding))
      throw outOfRange('encoding', "'utf8' or 'latin1'", encoding);
    this.#maxLength = maxLength;
    this.#encoding = encoding;
  }

  next(chunk: Buffer): { item: string; rest: Buffer } | undefined {
    const end = chunk.indexOf(LF);
    if (end < 0) {
      this.#keep(chunk);
      return undefined;
    }
    let line = chunk.subarray(0, end);
    if (this.#unfinished.length > 0) {
      this.#keep(line);
      line = this.#unfinished.take();
    }
    return { item: this.#decode(this.#withoutBom(line)), rest: chunk.subarray(end + 1) };
  }

  end(): string[] {
    const line = this.#withoutBom(this.#unfinished.take());
    return line.length === 0 ? [] : [this.#decode(line)];
  }

  get #mayHaveBom(): boolean {
    return this.#number === 1 && this.#encoding === 'utf8';
  }

  /** Refuses bytes as soon as no ending could make the line fit. */
  #keep(bytes: Buffer): void {
    if (bytes.length === 0) return;
    const startsLikeBom = (this.#unfinished.firstByte ?? bytes[0]) === BOM[0];
    const uncounted =
      (this.#mayHaveBom && startsLikeBom ? BOM.length : 0) + (bytes.at(-1) === CR ? 1 : 0);
    this.#checkLength(this.#unfinished.length + bytes.length - uncounted);
    this.#unfinished.append(bytes, this.#maxLength + BOM.length + 1);
  }

  #withoutBom(line: Buffer): Buffer {
    const marked = this.#mayHaveBom && BOM.equals(line.subarray(0, BOM.length));
    return marked ? line.subarray(BOM.length) : line;
  }

  #decode(line: Buffer): string {
    const length = line.at(-1) === CR ? line.length - 1 : line.length;
    this.#checkLength(length);
    const text = line.toString(this.#encoding, 0, length);
    if (text.includes('\uFFFD') && !isUtf8(line)) {
      const fault = ['fffe', 'feff'].includes(line.toString('hex', 0, 2))
        ? 'starts with a UTF-16 byte-order mark; send UTF-8'
        : "is not valid UTF-8; send UTF-8, or set encoding to 'latin1'";
      throw codedError('ERR_LINE_ENCODING', `line ${this.#number} ${fault}`);
    }
    this.#number++;
    return text;
  }

  #checkLength(length: number): void {
    if (length <= this.#maxLength) return;
    throw codedError(
      'ERR_LINE_TOO_LONG',
      `line ${this.#number} is longer than ${this.#maxLength} bytes; end lines with LF or CRLF, or raise maxLength`,
    );
  }
}
