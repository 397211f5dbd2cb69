import { standIn } from '../loop/invoker';
import { Reactor } from '../loop/reactor';
import { checkPollerName, createPoller } from '../pollers/choose';
import { passFlagOn } from './child-flag';
import { correctActiveResources } from './internals/active-resources';
import { startMainScriptAsUsual } from './internals/main-script';
import { takeOverStreams } from './internals/take-over-streams';
import { takeOverUdp } from './internals/take-over-udp';
import { takeOverTimers } from './take-over-timers';
import { countWaitsAsIdle } from './utilization';

/**
 * Makes the default reactor, and moves Node's sockets and timers to it.
 * @param self The URL of `pselect/register`.
 */
export function install(self: string): Reactor {
  const { PSELECT_POLLER: name } = process.env;
  const poller = createPoller(name ? checkPollerName('PSELECT_POLLER', name) : undefined);
  const reactor = new Reactor({ poller: countWaitsAsIdle(poller) });
  reactor.standInForNode();
  standIn.hasErrorListener = () => reactor.listenerCount('error') > 0;
  takeOverStreams(reactor);
  takeOverUdp(reactor);
  takeOverTimers(reactor);
  correctActiveResources(reactor);
  startMainScriptAsUsual();
  passFlagOn(self);
  return reactor;
}
