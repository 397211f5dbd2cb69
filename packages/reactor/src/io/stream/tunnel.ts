import type { FdWatcher } from '../../loop';
import type { Transport } from './transport';

/** What a transport adds when its bytes are not the socket's own, as under TLS. */
export interface Tunnel {
  /** The socket's own transport. */
  readonly beneath: Transport;
  watchReadable(handler: () => void): FdWatcher;
  watchWritable(handler: () => void): FdWatcher;
  /** What a read would give. It consumes only the tunnel's own messages. */
  peek(): 'data' | 'end' | 'nothing';
  /** Tells the peer of the end. If it returns false, call it again when writable. */
  end(): boolean;
  /** Stops all use of the fd. */
  close(): void;
}
