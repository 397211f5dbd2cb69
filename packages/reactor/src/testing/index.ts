// pselect/testing: tools for testing programs that run on a reactor.
export { type ChaosOptions, ChaosPoller } from './chaos-poller';
export { VirtualClock, type VirtualClockOptions } from './virtual-clock';
export { disturb, type DisturbOptions } from './faults/disturb';
export type { FaultName } from './faults/names';
