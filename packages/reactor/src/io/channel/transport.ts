import type { FdWatcher, Reactor } from '../../loop';

/** A chunk, `null` at the end, or `undefined` if there is nothing for now. */
export type Received = Buffer | null | undefined;

/**
 * How a channel's bytes cross its fd. One transport may wrap another, as TLS does. No call blocks,
 * and one that fails throws the error that the connection is to fail with.
 */
export interface Transport {
  /** What the fd is. */
  readonly kind: 'tcp' | 'unix' | 'seqpacket' | 'pipe' | 'terminal' | 'device' | 'disk';
  /** Whether the fd's bytes are the connection's, so that calls such as `splice` may go around it. */
  readonly bare: boolean;
  /** Whether {@link end} tells the peer that nothing is missing. */
  readonly vouchesForEnd?: boolean;
  /** Whether the peer may send more after the end of input, as the tunnel around a session does. */
  readonly trails?: boolean;
  /** Whether it has read input that {@link read} has yet to give. */
  readonly holdsInput?: boolean;
  readonly readable: boolean;
  readonly writable: boolean;
  /** A level-triggered watcher, which fires while {@link read} may have something. */
  watchReadable(reactor: Reactor, fd: number, handler: () => void): FdWatcher;
  watchWritable(reactor: Reactor, fd: number, handler: () => void): FdWatcher;
  /**
   * @param most Bounds the chunk, unless it is a packet.
   * @param borrows Says that the chunk is not needed after the thread's next read, which saves a copy.
   */
  read(fd: number, most?: number, borrows?: boolean): Received;
  /** Whether a read is known to give the end. It consumes nothing. */
  isAtEnd(fd: number): boolean;
  /**
   * Returns how many bytes the kernel took, or a negative number if it has no room. The next write
   * must begin with the bytes that were left, since the transport may be sending them already.
   * @param endFollows Says that the socket is about to be shut, so the bytes may go with its FIN.
   */
  write(fd: number, bytes: Uint8Array, endFollows?: boolean): number;
  writev(fd: number, buffers: readonly Uint8Array[]): number;
  /**
   * For one that is not bare: leaves a small write in the outbox. If it returns false, the next
   * write must begin with these bytes.
   */
  hold?(bytes: Uint8Array): boolean;
  /** Sends its own mark of the end. If it returns false, call it again when it is writable. */
  end?(fd: number): boolean;
  /** Stops all use of the fd. */
  close?(): void;
}

export function isSocket({ kind }: Transport): boolean {
  return kind === 'tcp' || kind === 'unix' || kind === 'seqpacket';
}

export function isUnix({ kind }: Transport): boolean {
  return kind === 'unix' || kind === 'seqpacket';
}
