// Requests in the Redis protocol: `*2\r\n$3\r\nGET\r\n$1\r\nk\r\n`, or inline, `GET k\r\n`.
// Words are latin1 strings, one character to a byte, so any bytes survive and can key a Map.
import { splitInline } from './inline';

export const MAX_LINE_BYTES = 64 * 1024;
export const MAX_WORDS = 1024 * 1024;
export const MAX_REQUEST_BYTES = 16 * 1024 * 1024;
/**
 * From this length on, V8 makes a slice a view of the whole text. As a key or a value, it would keep
 * that text alive, and a Map is slow to compare it. So such words are copied.
 */
const SHORTEST_VIEW = 13;
const CR = 0x0d;
const ZERO = 0x30;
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
    // One call into V8 for the chunk costs far less than one for each word.
    const text = chunk.toString('latin1');
    for (let at = 0; at < text.length;) {
      at = this.#missingBytes > 0 ? this.#readWord(chunk, text, at) : this.#readLine(text, at);
      if (this.#missingWords > 0 || this.#words.length === 0) continue;
      const command = this.#words;
      this.#words = [];
      yield command;
    }
  }

  #readWord(chunk: Buffer, text: string, start: number): number {
    const end = Math.min(text.length, start + this.#missingBytes);
    const word = this.#partial + text.slice(start, end);
    const isWhole = this.#partial === '';
    this.#missingBytes -= end - start;
    this.#partial = this.#missingBytes > 0 ? word : '';
    if (this.#missingBytes > 0) return end;

    if (word[word.length - 2] !== '\r' || word[word.length - 1] !== '\n')
      throw new ProtocolError('expected CRLF after bulk data');
    if (word.length - 2 < SHORTEST_VIEW) this.#words.push(word.slice(0, -2));
    else if (isWhole) this.#words.push(chunk.toString('latin1', start, end - 2));
    else this.#words.push(copy(word.slice(0, -2)));
    this.#missingWords--;
    return end;
  }

  #readLine(text: string, start: number): number {
    const newline = text.indexOf('\n', start);
    const line = this.#partial + text.slice(start, newline < 0 ? text.length : newline);
    if (line.length > MAX_LINE_BYTES) throw new ProtocolError(this.#tooLong(line));
    this.#partial = newline < 0 ? line : '';
    if (newline < 0) return text.length;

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
    this.#words = words.map(copy);
  }

  #tooLong(line: string): string {
    if (this.#missingWords > 0) return 'too big bulk count string';
    return line.startsWith('*') ? 'too big mbulk count string' : 'too big inline request';
  }
}

function copy(word: string): string {
  return Buffer.from(word, 'latin1').toString('latin1');
}

/** The number in a header such as `$12\r`, or NaN. */
function numberIn(header: string): number {
  const sign = header[1] === '-' ? -1 : 1;
  const [first, end] = [sign < 0 ? 2 : 1, header.length - 1];
  if (end <= first || header.charCodeAt(end) !== CR) return NaN;
  // Only 0 itself may begin with a zero.
  if (header.charCodeAt(first) === ZERO && header.length > 3) return NaN;
  let number = 0;
  for (let at = first; at < end; at++) {
    const digit = header.charCodeAt(at) - ZERO;
    number = digit >= 0 && digit <= 9 ? 10 * number + digit : NaN;
  }
  return sign * number;
}
