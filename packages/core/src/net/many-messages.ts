// Many UDP messages in one system call.
import { checkRetryable } from '../ffi/errors';
import { addressOf, native, NULL, type Pointer } from '../ffi/libc';
import {
  decodeAddress,
  type RawAddress,
  SIZEOF_SOCKADDR_STORAGE,
  type SocketAddress,
  writeAddress,
} from './address';
import { MSG_DONTWAIT, MSG_IOV, MSG_IOVLEN, MSG_NAME, MSG_NAMELEN } from './messages';

const rawRecvmmsg = native<
  (fd: number, headers: Pointer, count: number, flags: number, timeout: Pointer) => number
>('int recvmmsg(int, void *, uint, int, void *)');
const rawSendmmsg = native<(fd: number, headers: Pointer, count: number, flags: number) => number>(
  'int sendmmsg(int, void *, uint, int)',
);

// `struct mmsghdr` and `struct iovec`, in 32-bit words.
const MMSGHDR_WORDS = 16;
const MSG_LEN = 14;
const IOVEC_WORDS = 4;
const IOV_LEN = 2;

/** Any UDP message fits. The odd cache line keeps the slots from competing for one cache set. */
const SLOT_SIZE = 64 * 1024 + 64;

/** A row of messages, each with a slot for its bytes. Only the pages that are used cost memory. */
export class MessageVector {
  readonly #headers: Uint32Array;
  readonly #iovecs: Uint32Array;
  readonly #names: Buffer[] = [];
  readonly #slots: Buffer[] = [];
  readonly #address: bigint;

  constructor(capacity: number) {
    this.#headers = new Uint32Array(capacity * MMSGHDR_WORDS);
    this.#iovecs = new Uint32Array(capacity * IOVEC_WORDS);
    const headers = new BigUint64Array(this.#headers.buffer);
    const iovecs = new BigUint64Array(this.#iovecs.buffer);
    const bytes = Buffer.allocUnsafeSlow(capacity * SLOT_SIZE);
    for (let index = 0; index < capacity; index++) {
      const [header, iovec] = [index * MMSGHDR_WORDS, index * IOVEC_WORDS];
      const name = Buffer.alloc(SIZEOF_SOCKADDR_STORAGE);
      const slot = bytes.subarray(index * SLOT_SIZE, (index + 1) * SLOT_SIZE);
      this.#names.push(name);
      this.#slots.push(slot);
      iovecs[iovec / 2] = addressOf(slot);
      headers[(header + MSG_NAME) / 2] = addressOf(name);
      headers[(header + MSG_IOV) / 2] = addressOf(this.#iovecs.subarray(iovec));
      this.#headers[header + MSG_IOVLEN] = 1;
    }
    this.#address = addressOf(this.#headers);
  }

  /** Fills up to `count` places. Returns how many, `WOULD_BLOCK` or `INTERRUPTED`. */
  receive(fd: number, count: number): number {
    for (let index = 0; index < count; index++)
      this.#setLengths(index, SLOT_SIZE, SIZEOF_SOCKADDR_STORAGE);
    return checkRetryable(
      rawRecvmmsg(fd, this.#address, count, MSG_DONTWAIT, NULL),
      'recvmmsg',
      fd,
    );
  }

  /** Sends the first `count`, and returns how many went. Linux does not say why the next did not. */
  send(fd: number, count: number): number {
    return Math.max(0, rawSendmmsg(fd, this.#address, count, MSG_DONTWAIT));
  }

  /** Copies a message of up to 64 KiB in, for {@link send}. */
  put(index: number, data: Uint8Array, to: SocketAddress | RawAddress): void {
    this.#setLengths(index, data.length, writeAddress(to, this.#names[index]!));
    this.#slots[index]!.set(data);
  }

  /** The length of a message that was received. */
  lengthAt(index: number): number {
    return this.#headers[index * MMSGHDR_WORDS + MSG_LEN]!;
  }

  /** A copy of a message's first bytes. */
  bytesAt(index: number, length: number): Buffer {
    const data = Buffer.allocUnsafe(length);
    this.#slots[index]!.copy(data, 0, 0, length);
    return data;
  }

  /** Where a received message came from, as a new object. */
  addressAt(index: number): SocketAddress {
    return decodeAddress(this.#names[index]!, this.#headers[index * MMSGHDR_WORDS + MSG_NAMELEN]!);
  }

  #setLengths(index: number, ofData: number, ofName: number): void {
    this.#iovecs[index * IOVEC_WORDS + IOV_LEN] = ofData;
    this.#headers[index * MMSGHDR_WORDS + MSG_NAMELEN] = ofName;
  }
}
