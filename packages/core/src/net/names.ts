// A Unix socket's name is any bytes. So that each name has a string that leads back to it, a byte
// that is no part of valid UTF-8 is written as a lone surrogate, from U+DC80 to U+DCFF.
import { isUtf8 } from 'node:buffer';

const STRAY_BYTE = /([\udc80-\udcff])/u;

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length;) {
    const size = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    name += size ? bytes.toString('utf8', at, at + size) : String.fromCharCode(0xdc00 + bytes[at]!);
    at += size ?? 1;
  }
  return name;
}

export function encodeName(name: string): Buffer {
  // Splitting on a group leaves its matches at the odd indexes.
  const parts = name.split(STRAY_BYTE);
  return Buffer.concat(
    parts.map((part, index) => Buffer.from(part, index % 2 ? 'latin1' : 'utf8')),
  );
}
