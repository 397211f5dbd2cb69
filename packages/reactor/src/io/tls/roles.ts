// The two sides of a handshake, as `node:tls` performs them.
import { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import type * as NodeTls from 'node:tls';
import { checkDuration, checkObject, INT_MAX, ipVersion } from '@pselect/core/internal';
import { codedError } from '../../async/errors';
import { nodeTls } from './node-tls';

/** The deadline of a TLS handshake. */
export interface HandshakeOptions {
  /**
   * Milliseconds for the whole handshake, on the reactor's clock. 0 is no limit.
   * @default 10000
   */
  readonly handshakeTimeout?: number | undefined;
}

/** The options of `tls.createServer`. */
export interface TlsServerOptions
  extends Omit<NodeTls.TlsOptions, 'handshakeTimeout' | 'secureContext'>, HandshakeOptions {}

/** The options of `tls.connect`. `host` is the name that the certificate must have. */
export interface TlsClientOptions
  extends
    Omit<NodeTls.ConnectionOptions, 'socket' | 'port' | 'path' | 'timeout' | 'lookup'>,
    HandshakeOptions {}

export interface Role {
  readonly timeout: number;
  begin(
    wire: Duplex,
    succeeded: (socket: NodeTls.TLSSocket) => void,
    failed: (error: Error) => void,
  ): void;
}

export class ServerRole implements Role {
  readonly timeout: number;
  readonly #options: TlsServerOptions;
  readonly #server: NodeTls.Server;

  constructor(options: TlsServerOptions) {
    this.timeout = timeoutOf(options);
    const { key, cert, pfx, SNICallback, pskCallback } = options;
    if (!(key && cert) && !pfx && !SNICallback && !pskCallback)
      throw new TypeError('a TLS server needs key and cert, or pfx, SNICallback or pskCallback');
    this.#options = { ...options };
    // Node's own deadline follows the wrong clock, and cannot be turned off.
    this.#server = nodeTls().createServer({ ...options, handshakeTimeout: INT_MAX });
  }

  /** The same role, with some options replaced. */
  with(options: TlsServerOptions): ServerRole {
    checkObject('options', options);
    const { key, cert, pfx, ...rest } = this.#options;
    const renews = (options.key ?? options.cert ?? options.pfx) !== undefined;
    return new ServerRole({ ...rest, ...(renews ? {} : { key, cert, pfx }), ...options });
  }

  begin(...[wire, succeeded, failed]: Parameters<Role['begin']>): void {
    // A server's events do not say which stream they are about, so each gets a view of its own.
    const view = Object.create(this.#server) as NodeTls.Server;
    view.emit = (event: string, ...args: unknown[]) => {
      if (event === 'secureConnection') succeeded(args[0] as NodeTls.TLSSocket);
      if (event === 'tlsClientError') failed(explain(...(args as [Error, NodeTls.TLSSocket])));
      return true;
    };
    EventEmitter.prototype.emit.call(view, 'connection', wire);
  }
}

/** @param defaultHost What the certificate must be for, unless the options say. */
export function clientRole(options: TlsClientOptions, defaultHost = 'localhost'): Role {
  const timeout = timeoutOf(options);
  const host = options.host ?? defaultHost;
  // RFC 6066 allows neither an address nor a final dot.
  const { servername = ipVersion(host) === 0 ? host.replace(/\.$/, '') : undefined } = options;
  const { secureContext = nodeTls().createSecureContext(options) } = options;
  // An undefined would replace Node's default, such as the check of the name.
  const given = Object.fromEntries(Object.entries(options).filter(([, it]) => it !== undefined));
  return {
    timeout,
    begin(wire, succeeded, failed) {
      const socket = nodeTls().connect({ ...given, host, servername, secureContext, socket: wire });
      socket.once('secureConnect', () => succeeded(socket)).on('error', failed);
    },
  };
}

function timeoutOf(options: HandshakeOptions): number {
  checkObject('tls', options);
  const { handshakeTimeout = 10_000 } = options;
  checkDuration('handshakeTimeout', handshakeTimeout);
  return handshakeTimeout;
}

/** Node reports a client certificate that it refused as a hang-up. */
function explain(error: Error, socket: NodeTls.TLSSocket): Error {
  const code: unknown = socket.authorizationError;
  if (typeof code !== 'string') return error;
  return codedError(code, `the client's certificate was refused: ${code}`);
}
