// Many UDP messages in one system call.
import { checkRetryable, isSystemError } from '../ffi/errors';
import { addressOf, native, NULL, type Pointer } from '../ffi/libc';
import {
  decodeAddress,
  type RawAddress,
  SIZEOF_SOCKADDR_STORAGE,
  type SocketAddress,
  writeAddress,
} from './address';
import { encodeControl } from './control';
import {
  MSG_CONTROL,
  MSG_CONTROLLEN,
  MSG_DONTWAIT,
  MSG_IOV,
  MSG_IOVLEN,
  MSG_NAME,
  MSG_NAMELEN,
} from './messages';
import { getsockopt } from './options';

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

const SOL_UDP = 17;
/** Has the kernel cut one message into datagrams of a given size. */
const UDP_SEGMENT = 103;
const SIZEOF_SEGMENT_CONTROL = 24;

/** Any UDP message fits. The odd cache line keeps the slots from competing for one cache set. */
const SLOT_SIZE = 64 * 1024 + 64;

const segmentSize = new Uint16Array(1);
const segmentBytes = new Uint8Array(segmentSize.buffer);

/** A kernel that does not know of runs would send one as a single datagram. */
export function canSendRuns(fd: number): boolean {
  try {
    return getsockopt(fd, SOL_UDP, UDP_SEGMENT) === 0;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return false;
  }
}

/** A row of messages, each with a slot for its bytes. Only the pages that are used cost memory. */
export class MessageVector {
  readonly #headers: Uint32Array;
  readonly #iovecs: Uint32Array;
  readonly #names: Buffer[] = [];
  readonly #slots: Buffer[] = [];
  /** A header for each run of messages that is being sent. */
  readonly #runs: Uint32Array;
  readonly #controls: Buffer[] = [];

  constructor(capacity: number) {
    this.#headers = new Uint32Array(capacity * MMSGHDR_WORDS);
    this.#iovecs = new Uint32Array(capacity * IOVEC_WORDS);
    this.#runs = new Uint32Array(capacity * MMSGHDR_WORDS);
    const headers = new BigUint64Array(this.#headers.buffer);
    const iovecs = new BigUint64Array(this.#iovecs.buffer);
    const bytes = Buffer.allocUnsafeSlow(capacity * SLOT_SIZE);
    for (let index = 0; index < capacity; index++) {
      const [header, iovec] = [index * MMSGHDR_WORDS, index * IOVEC_WORDS];
      const name = Buffer.alloc(SIZEOF_SOCKADDR_STORAGE);
      const slot = bytes.subarray(index * SLOT_SIZE, (index + 1) * SLOT_SIZE);
      const control = Buffer.alloc(SIZEOF_SEGMENT_CONTROL);
      this.#controls.push(control);
      this.#names.push(name);
      this.#slots.push(slot);
      iovecs[iovec / 2] = addressOf(slot);
      headers[(header + MSG_NAME) / 2] = addressOf(name);
      headers[(header + MSG_IOV) / 2] = addressOf(this.#iovecs.subarray(iovec));
      headers[(header + MSG_CONTROL) / 2] = addressOf(control);
      this.#headers[header + MSG_IOVLEN] = 1;
    }
  }

  /** Fills up to `count` places. Returns how many, `WOULD_BLOCK` or `INTERRUPTED`. */
  receive(fd: number, count: number): number {
    for (let index = 0; index < count; index++)
      this.#setLengths(index, SLOT_SIZE, SIZEOF_SOCKADDR_STORAGE);
    return checkRetryable(
      rawRecvmmsg(fd, this.#headers, count, MSG_DONTWAIT, NULL),
      'recvmmsg',
      fd,
    );
  }

  /**
   * @param runs How many messages go in each pass through the kernel's stack. Those of one run must
   * have one address and one size, which is not 0.
   * @returns How many runs went. Linux does not say why the next did not.
   */
  send(fd: number, runs: readonly number[]): number {
    let first = 0;
    for (const [index, count] of runs.entries()) {
      const [run, header] = [index * MMSGHDR_WORDS, first * MMSGHDR_WORDS];
      for (let i = 0; i < MMSGHDR_WORDS; i++) this.#runs[run + i] = this.#headers[header + i]!;
      if (count > 1) {
        segmentSize[0] = this.#iovecs[first * IOVEC_WORDS + IOV_LEN]!;
        this.#runs[run + MSG_IOVLEN] = count;
        this.#runs[run + MSG_CONTROLLEN] = encodeControl(
          this.#controls[first]!,
          0,
          SOL_UDP,
          UDP_SEGMENT,
          segmentBytes,
        );
      }
      first += count;
    }
    return Math.max(0, rawSendmmsg(fd, this.#runs, runs.length, MSG_DONTWAIT));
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
