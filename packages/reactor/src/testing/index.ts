// pselect/testing: tools for testing programs that run on a reactor.
export { type ChaosOptions, ChaosPoller } from './chaos-poller';
export { VirtualClock, type VirtualClockOptions } from './virtual-clock';
