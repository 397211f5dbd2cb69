export type { AdmissionOptions } from './admission';
export { connect, type ConnectOptions } from './connect';
export { Connection } from './connection';
export { toDuplex } from './duplex';
export type { ConnectionError, ConnectionEvents } from './events';
export { listen, type ListenOptions } from './listen';
export type { Listener, ListenerEvents } from './listener';
export type { CloseOptions, ConnectionOptions } from './options';
export type { ReadExactlyOptions } from '../reading/format';
