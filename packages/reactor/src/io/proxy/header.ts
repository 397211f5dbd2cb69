// The PROXY protocol, by which a balancer names its client. HAProxy's proxy-protocol.txt defines it.
import type { SocketAddress } from '@pselect/core';
import { codedError } from '../../async/errors';

/** The ends of the client's own connection. With none, as in a health check, the socket's stand. */
export interface ProxyHeader {
  readonly peer?: SocketAddress;
  readonly local?: SocketAddress;
}

export interface ParsedHeader {
  readonly header: ProxyHeader;
  /** How many bytes it took up. */
  readonly length: number;
}

export function badHeader(reason: string): Error {
  return codedError('ERR_PROXY_HEADER', `bad PROXY protocol header: ${reason}`);
}
