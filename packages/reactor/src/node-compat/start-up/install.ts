import type { Reactor } from '../../loop';
import { checkPollerName, createPoller } from '../../pollers/choose';
import { DefaultReactor } from '../default-reactor';
import { passFlagOn } from './child-flag';
import { correctActiveResources } from '../active-resources';
import { startMainScriptAsUsual } from './main-script';
import { takeOverStreams } from '../net/take-over';
import { takeOverUdp } from '../dgram/take-over';
import { takeOverTimers } from '../timers/take-over';
import { countWaitsAsIdle } from '../utilization';

/**
 * Makes the default reactor, and moves Node's sockets and timers to it.
 * @param self The URL of `pselect/register`.
 */
export function install(self: string): Reactor {
  const { PSELECT_POLLER: name } = process.env;
  const poller = createPoller(name ? checkPollerName('PSELECT_POLLER', name) : undefined);
  const reactor = new DefaultReactor({ poller: countWaitsAsIdle(poller) });
  takeOverStreams(reactor);
  takeOverUdp(reactor);
  takeOverTimers(reactor);
  correctActiveResources(reactor);
  startMainScriptAsUsual();
  passFlagOn(self);
  return reactor;
}
