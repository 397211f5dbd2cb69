// Requests in the Redis protocol: `*2\r\n$3\r\nGET\r\n$1\r\nk\r\n`, or inline, `GET k\r\n`.
// Words are latin1 strings, one character to a byte, so any bytes survive and can key a Map.
import { splitInline } from './inline';

export const MAX_LINE_BYTES = 64 * 1024;
export const MAX_WORDS = 1024 * 1024;
export const MAX_REQUEST_BYTES = 16 * 1024 * 1024;
const LF = 0x0a;
/** Some editors start a file of commands with this. */
const BOM = /^\xef\xbb\xbf/;

/** The stream cannot be followed any further. */
export class ProtocolError extends Error {}

/** It keeps its place between chunks, so the work is linear however the input is split. */
export class Parser {
  /** The line or word that has begun to arrive. */
  #partial = '';
  /** The bytes that the current word still lacks, with its CRLF. 0 while reading a line. */
  #missingBytes = 0;
  #missingWords = 0;
  #requestBytes = 0;
  #words: string[] = [];

  /** Whether a request has begun to arrive, and is not yet whole. */
  get midRequest(): boolean {
    return this.#missingWords > 0 || this.#partial.trim() !== '';
  }

  /** Yields each command that the chunk completes, only as fast as the caller takes them. */
  *feed(chunk: Buffer): Generator<string[], void, undefined> {
    for (let at = 0; at < chunk.length;) {
      at = this.#missingBytes > 0 ? this.#readWord(chunk, at) : this.#readLine(chunk, at);
      if (this.#missingWords === 0 && this.#words.length > 0) yield this.#words.splice(0);
    }
  }

  #readWord(chunk: Buffer, start: number): number {
    const end = Math.min(chunk.length, start + this.#missingBytes);
    this.#partial += chunk.toString('latin1', start, end);
    this.#missingBytes -= end - start;
    if (this.#missingBytes > 0) return end;

    if (!this.#partial.endsWith('\r\n')) throw new ProtocolError('expected CRLF after bulk data');
    this.#words.push(this.#partial.slice(0, -2));
    this.#partial = '';
    this.#missingWords--;
    return end;
  }

  #readLine(chunk: Buffer, start: number): number {
    const newline = chunk.indexOf(LF, start);
    this.#partial += chunk.toString('latin1', start, newline < 0 ? chunk.length : newline);
    if (this.#partial.length > MAX_LINE_BYTES) throw new ProtocolError(this.#tooLong());
    if (newline < 0) return chunk.length;

    const line = this.#partial;
    this.#partial = '';
    if (this.#missingWords > 0) this.#beginWord(line);
    else if (line.startsWith('*')) this.#beginRequest(line);
    else this.#takeInline(line);
    return newline + 1;
  }

  #beginRequest(line: string): void {
    const count = numberIn(line);
    if (!(count <= MAX_WORDS)) throw new ProtocolError('invalid multibulk length');
    this.#missingWords = Math.max(0, count);
    this.#requestBytes = 0;
  }

  #beginWord(line: string): void {
    if (!line.startsWith('$')) throw new ProtocolError(`expected '$', got '${line.charAt(0)}'`);
    const length = numberIn(line);
    this.#requestBytes += length;
    if (!(length >= 0 && this.#requestBytes <= MAX_REQUEST_BYTES)) {
      throw new ProtocolError('invalid bulk length');
    }
    this.#missingBytes = length + 2;
  }

  #takeInline(line: string): void {
    const words = splitInline(line.replace(BOM, ''));
    if (!words) throw new ProtocolError('unbalanced quotes in request');
    this.#words = words;
  }

  #tooLong(): string {
    if (this.#missingWords > 0) return 'too big bulk count string';
    return this.#partial.startsWith('*') ? 'too big mbulk count string' : 'too big inline request';
  }
}

/** The number in a header such as `$12\r`, or NaN. */
function numberIn(header: string): number {
  return /^.(0|-?[1-9]\d*)\r$/.test(header) ? Number(header.slice(1)) : NaN;
}
