import { syncBuiltinESMExports } from 'node:module';
import { ownUrl, threadState } from '@pselect/core/internal';
import type { Reactor, ReactorOptions } from '../../loop';
import { checkPollerName, createPoller } from '../../pollers/choose';
import { DefaultReactor } from '../default-reactor';
import { passFlagOn } from './child-flag';
import { correctActiveResources } from '../active-resources';
import { startMainScriptAsUsual } from './main-script';
import { takeOverStreams } from '../net/take-over';
import { takeOverUdp } from '../dgram/take-over';
import { takeOverTimers } from '../timers/take-over';
import { countWaitsAsIdle } from '../utilization';

/** All of the built files are in one folder. */
const REGISTER = new URL('register.js', ownUrl(import.meta.url)).href;

const installed = threadState<{ reactor?: Reactor }>('defaultReactor', () => ({}));

/** The first call on a thread makes it, and moves Node's sockets and timers to it. */
export function defaultReactor(options: ReactorOptions = {}): Reactor {
  return (installed.reactor ??= install(options));
}

function install(options: ReactorOptions): Reactor {
  const { PSELECT_POLLER: name } = process.env;
  const poller = createPoller(name ? checkPollerName('PSELECT_POLLER', name) : undefined);
  const reactor = new DefaultReactor({ ...options, poller: countWaitsAsIdle(poller) });
  takeOverStreams(reactor);
  takeOverUdp(reactor);
  takeOverTimers(reactor);
  syncBuiltinESMExports();
  correctActiveResources(reactor);
  startMainScriptAsUsual();
  passFlagOn(REGISTER);
  return reactor;
}
