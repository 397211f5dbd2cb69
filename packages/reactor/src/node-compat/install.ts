import type { PollerName } from '../pollers/choose';
import { Reactor } from '../loop/reactor';
import { takeOverStreams } from './internals/take-over-streams';

/** Makes the default reactor, and moves Node's sockets and timers to it. */
export function install(): Reactor {
  const reactor = new Reactor({
    poller: (process.env.PSELECT_POLLER || undefined) as PollerName | undefined,
  });
  reactor.standInForNode();
  takeOverStreams(reactor);
  return reactor;
}
