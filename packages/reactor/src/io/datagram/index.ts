export { bindDatagram } from './bind';
export type { DatagramSocket } from './datagram-socket';
export type { Datagram, DatagramError, DatagramEvents } from './events';
export type { GroupOptions, MulticastOptions } from './ip-options';
export type { DatagramOptions } from './options';
