import { constants, isUtf8 } from 'node:buffer';
import { checkInteger, checkObject, type OptionNames, outOfRange } from '@pselect/core/internal';
import { ABORT_OPTIONS } from '../../async/abort';
import { codedError } from '../../async/errors';
import type { Format } from './format';
import type { InputBuffer } from './input-buffer';
import { toDelimiter } from './until-format';

const LF = Buffer.from('\n');
const CR = 0x0d;
const BOM = Buffer.from('\uFEFF');

/** Options of `lines`, `readLine` and `LineDecoder`. */
export interface LineOptions {
  /**
   * The most bytes in a line, not counting its ending.
   * @default 65536
   */
  readonly maxLength?: number | undefined;
  /**
   * `'latin1'` takes any byte as one character.
   * @default 'utf8'
   */
  readonly encoding?: 'utf8' | 'latin1' | undefined;
  /**
   * What becomes of a line that is not valid UTF-8. `'replace'` puts U+FFFD for its bad bytes.
   * A line that has been skipped is gone, even if the read then rejects.
   * @default 'error'
   */
  readonly invalid?: 'error' | 'skip' | 'replace' | undefined;
  /** The bytes that end a line, exactly. A string is in `encoding`. The default is LF or CRLF. */
  readonly delimiter?: string | Uint8Array | undefined;
}

export const LINE_OPTIONS: OptionNames<LineOptions> = {
  maxLength: true,
  encoding: true,
  invalid: true,
  delimiter: true,
};

export const READ_LINE_OPTIONS = { ...LINE_OPTIONS, ...ABORT_OPTIONS };

/** Lines, of which the last needs no ending. */
export class LineFormat implements Format<string> {
  readonly awaited = 'a whole line';
  readonly #maxLength: number;
  readonly #invalid: LineOptions['invalid'];
  readonly #encoding: 'utf8' | 'latin1';
  readonly #delimiter: Buffer;
  readonly #delimiterText: string;
  #number = 1;

  constructor(options: LineOptions) {
    checkObject('options', options);
    const { maxLength = 64 * 1024, encoding = 'utf8', invalid = 'error', delimiter } = options;
    checkInteger('maxLength', maxLength, 1, constants.MAX_STRING_LENGTH);
    if (!['utf8', 'latin1'].includes(encoding))
      throw outOfRange('encoding', "'utf8' or 'latin1'", encoding);
    if (!['error', 'skip', 'replace'].includes(invalid))
      throw outOfRange('invalid', "'error', 'skip' or 'replace'", invalid);
    this.#maxLength = maxLength;
    this.#invalid = invalid;
    this.#encoding = encoding;
    this.#delimiter = delimiter === undefined ? LF : toDelimiter(delimiter, encoding);
    this.#delimiterText = delimiter === undefined ? '\n' : this.#delimiter.toString('latin1');
  }

  take(input: InputBuffer): string | undefined {
    const text = input.takeText(this.#delimiterText, this.#maxLength);
    if (text === undefined) return this.#takeBytes(input);
    this.#number++;
    const endsInCr = text.length > 0 && text.charCodeAt(text.length - 1) === CR;
    return endsInCr && this.#delimiter === LF ? text.slice(0, -1) : text;
  }

  takeLast(input: InputBuffer): string | undefined {
    const { length } = input;
    const line = length > this.#bomLength(input, length) ? this.#decode(input, length) : undefined;
    input.shift();
    return line;
  }

  /** What errors call the line that is being read. */
  protected get name(): string {
    return `line ${this.#number}`;
  }

  protected get isFirst(): boolean {
    return this.#number === 1;
  }

  #takeBytes(input: InputBuffer): string | undefined {
    for (let length; (length = input.find(this.#delimiter)) >= 0;) {
      const line = this.#decode(input, length);
      input.skip(length + this.#delimiter.length);
      if (line !== undefined) return line;
    }
    this.#checkUnfinished(input);
    return undefined;
  }

  /** Refuses bytes as soon as no ending could make the line fit. */
  #checkUnfinished(input: InputBuffer): void {
    const { front, start, length } = input;
    if (!front || length <= this.#maxLength) return;
    const bom = this.#mayHaveBom && front[start] === BOM[0] ? BOM.length : 0;
    const ending =
      this.#delimiter === LF ? Number(front.at(-1) === CR) : this.#delimiter.length - 1;
    this.#checkLength(input, length - bom - ending);
  }

  get #mayHaveBom(): boolean {
    return this.#encoding === 'utf8' && this.isFirst;
  }

  #bomLength({ front, start }: InputBuffer, length: number): number {
    if (length < BOM.length || front![start] !== BOM[0] || !this.#mayHaveBom) return 0;
    return BOM.equals(front!.subarray(start, start + BOM.length)) ? BOM.length : 0;
  }

  /** Undefined if the line is to be skipped. */
  #decode(input: InputBuffer, length: number): string | undefined {
    const bytes = input.front!;
    const start = input.start + this.#bomLength(input, length);
    let end = input.start + length;
    if (end > start && bytes[end - 1] === CR && this.#delimiter === LF) end--;
    this.#checkLength(input, end - start);
    const text = bytes.toString(this.#encoding, start, end);
    const isBad = text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end));
    if (isBad && this.#invalid === 'error') {
      const cause = ['fffe', 'feff'].includes(bytes.toString('hex', start, start + 2))
        ? "starts with a UTF-16 byte-order mark; send UTF-8, or set encoding to 'latin1'"
        : "is not valid UTF-8; send UTF-8, or set encoding to 'latin1', or invalid to 'skip' or 'replace'";
      throw codedError('ERR_LINE_ENCODING', `${this.name} ${cause}`);
    }
    this.#number++;
    return isBad && this.#invalid === 'skip' ? undefined : text;
  }

  #checkLength({ front, start }: InputBuffer, length: number): void {
    if (length <= this.#maxLength) return;
    const isUsual = this.#delimiter === LF;
    const ending = isUsual ? 'LF or CRLF' : JSON.stringify(this.#delimiterText);
    const hasLoneCr = isUsual && front!.subarray(start, start + this.#maxLength).includes(CR);
    const hint = hasLoneCr ? "; if its lone CRs end lines, set delimiter to '\\r'" : '';
    throw codedError(
      'ERR_LINE_TOO_LONG',
      `${this.name} is longer than ${this.#maxLength} bytes; end lines with ${ending}, or raise maxLength${hint}`,
    );
  }
}

/** One line of a protocol, which is not whole without its ending. */
export class SingleLine extends LineFormat {
  readonly #isFirst: boolean;

  constructor(options: LineOptions, isFirst: boolean) {
    super(options);
    this.#isFirst = isFirst;
  }

  override takeLast({ length }: InputBuffer): undefined {
    if (length === 0) return;
    throw codedError('ERR_LINE_TRUNCATED', `the input ended inside a line, after ${length} bytes`);
  }

  protected override get name(): string {
    return 'the line';
  }

  protected override get isFirst(): boolean {
    return this.#isFirst && super.isFirst;
  }
}
