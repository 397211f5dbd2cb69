// pselect/register: `node --import pselect/register app.js` runs Node's sockets and timers on a reactor.
import type { Reactor } from './loop/reactor';
import { defaultReactor } from './node-compat/start-up/install';

/**
 * The reactor that this thread's sockets and timers run on. It needs no `run()`: its ref'd handles
 * keep the process alive, as Node's do.
 */
export const reactor: Reactor = defaultReactor();
