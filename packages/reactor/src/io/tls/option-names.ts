import type { OptionNames } from '@pselect/core/internal';
import type { TlsClientOptions, TlsServerOptions } from './roles';

const EITHER_SIDE = {
  allowPartialTrustChain: true,
  ALPNCallback: true,
  ALPNProtocols: true,
  ca: true,
  cert: true,
  ciphers: true,
  clientCertEngine: true,
  crl: true,
  dhparam: true,
  ecdhCurve: true,
  enableTrace: true,
  handshakeTimeout: true,
  honorCipherOrder: true,
  key: true,
  maxVersion: true,
  minVersion: true,
  passphrase: true,
  pfx: true,
  privateKeyEngine: true,
  privateKeyIdentifier: true,
  pskCallback: true,
  rejectUnauthorized: true,
  requestCert: true,
  secureOptions: true,
  secureProtocol: true,
  sessionIdContext: true,
  sessionTimeout: true,
  sigalgs: true,
  SNICallback: true,
  ticketKeys: true,
} as const;

export const TLS_SERVER_OPTIONS: OptionNames<TlsServerOptions> = {
  ...EITHER_SIDE,
  pskIdentityHint: true,
  allowHalfOpen: true,
  pauseOnConnect: true,
  noDelay: true,
  keepAlive: true,
  keepAliveInitialDelay: true,
  highWaterMark: true,
};

export const TLS_CLIENT_OPTIONS: OptionNames<TlsClientOptions> = {
  ...EITHER_SIDE,
  secureContext: true,
  host: true,
  checkServerIdentity: true,
  servername: true,
  session: true,
  minDHSize: true,
};

export const START_TLS_OPTIONS = {
  ...TLS_SERVER_OPTIONS,
  ...TLS_CLIENT_OPTIONS,
  isServer: true,
  signal: true,
} as const;

/** Options of `node:tls` that our types leave out, or that came after Node 20. */
export const UNTYPED_TLS_OPTIONS = [
  'allowHalfOpen',
  'blockList',
  'certificateCompression',
  'highWaterMark',
  'lookup',
  'onread',
  'path',
  'port',
  'requestOCSP',
  'secureContext',
  'socket',
  'timeout',
];
