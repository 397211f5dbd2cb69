// Usage: context CONTESTANT WORK COUNT. What it costs to call handlers in their async context.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Reactor } from 'pselect';
import { eventfd } from 'pselect/core';
import { meter } from './meter';

const [contestant, work, count] = process.argv.slice(2);
const step = meter(Number(count));
const reactor = new Reactor();
const rearm = (): void => {
  step();
  reactor.setTimeout(rearm);
};
const handler = work === 'timers' ? rearm : step;

// The drop-in's own mark, for which the loop keeps no context at all.
if (contestant === 'none') Object.assign(handler, { unscoped: true });
if (contestant === 'used') new AsyncLocalStorage().enterWith('a store');
for (let i = 0; i < 64; i++) {
  if (work === 'timers') reactor.setTimeout(handler);
  else reactor.onWritable(eventfd(), handler);
}
await reactor.run();
