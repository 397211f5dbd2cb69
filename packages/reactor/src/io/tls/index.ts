export type { HandshakeOptions, TlsClientOptions, TlsServerOptions } from './roles';
export type { SecureConnection } from './secure-connection';
export { startTls, type StartTlsOptions } from './start-tls';
