// The strings and buffers that Node asks a stream to write.
import { FixedBuffer } from '@pselect/core/internal';

/** Pieces of data, each followed by its encoding, as Node's `writev` lists them. */
export type Pieces = readonly (Uint8Array | string)[];

/** Strings and small pieces are joined here, so that a write is one call and allocates nothing. */
export const joined = new FixedBuffer(64 * 1024);
const block = joined.bytes as Buffer &
  Record<'latin1Write' | 'utf8Write', (text: string, at: number) => number>;

/** The most bytes that a UTF-16 unit takes in any encoding. */
const WIDEST = 3;

/** Copies the pieces into {@link joined}. Returns their size, or -1 if they might not fit. */
export function join(pieces: Pieces): number {
  let size = 0;
  for (let i = 0; i < pieces.length; i += 2) {
    const piece = pieces[i]!;
    if (piece.length === 0) continue;
    if (size + WIDEST * piece.length > block.length) return -1;
    if (typeof piece === 'string') {
      size += encode(piece, size, encodingOf(pieces[i + 1]));
    } else {
      block.set(piece, size);
      size += piece.length;
    }
  }
  return size;
}

export function toBuffers(pieces: Pieces): Uint8Array[] {
  return pieces.flatMap((piece, i) => {
    if (i % 2 === 1) return [];
    return [typeof piece === 'string' ? Buffer.from(piece, encodingOf(pieces[i + 1])) : piece];
  });
}

export function sizeOf(buffers: readonly Uint8Array[]): number {
  return buffers.reduce((sum, { length }) => sum + length, 0);
}

/** What is left after `count` bytes. */
export function skip(buffers: readonly Uint8Array[], count: number): Uint8Array[] {
  let first = 0;
  while (first < buffers.length && buffers[first]!.length <= count)
    count -= buffers[first++]!.length;
  return buffers.slice(first).map((buffer, i) => (i === 0 ? buffer.subarray(count) : buffer));
}

function encode(text: string, at: number, encoding: BufferEncoding): number {
  if (encoding === 'utf8') return block.utf8Write(text, at);
  return encoding === 'latin1' ? block.latin1Write(text, at) : block.write(text, at, encoding);
}

function encodingOf(name: unknown): BufferEncoding {
  return name && name !== 'buffer' ? (name as BufferEncoding) : 'utf8';
}
