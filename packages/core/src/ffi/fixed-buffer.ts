// The global is a getter, which a hot path would pay for.
import { Buffer } from 'node:buffer';
import { addressOf } from './libc';

/** Up to here, a loop copies faster than a call into V8 does. */
const SHORT = 96;

/** A buffer that is used again and again, so its address is looked up once. */
export class FixedBuffer {
  readonly bytes: Buffer;
  readonly address: bigint;
  /** The address as a number, which user space's addresses are small enough for. */
  readonly location: number;

  /** @param memory A size, or a part of another one's bytes. */
  constructor(memory: number | Buffer) {
    this.bytes = typeof memory === 'number' ? Buffer.allocUnsafeSlow(memory) : memory;
    this.address = addressOf(this.bytes);
    this.location = Number(this.address);
  }

  /** Copies bytes in, or a string as UTF-8. The caller has seen to the room. Returns their count. */
  put(data: Uint8Array | string, at: number): number {
    const { bytes } = this;
    if (typeof data !== 'string') {
      bytes.set(data, at);
      return data.length;
    }
    if (data.length > SHORT / 4) return bytes.write(data, at);
    for (let i = 0; i < data.length; i++) {
      const unit = data.charCodeAt(i);
      if (unit > 0x7f) return bytes.write(data, at);
      bytes[at + i] = unit;
    }
    return data.length;
  }

  /** Copies bytes out, into memory that the receiver may keep. */
  copy(start: number, count: number): Buffer {
    const source = this.bytes;
    const chunk = Buffer.allocUnsafe(count);
    if (count > SHORT) source.copy(chunk, 0, start, start + count);
    else for (let i = 0; i < count; i++) chunk[i] = source[start + i]!;
    return chunk;
  }
}
