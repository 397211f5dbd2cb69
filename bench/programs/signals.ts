// Usage: signals CONTESTANT [TRIPS]. It prints its pid, reads its peer's from stdin, and answers
// each signal. The one that is given TRIPS sends the first, and does the timing.
import { once } from 'node:events';
import { Reactor } from 'pselect';
import { meter } from './meter';

const [contestant, trips] = process.argv.slice(2);
const trip = trips === undefined ? undefined : meter(Number(trips));

function answer(): void {
  trip?.();
  process.kill(peer, 'SIGUSR2');
}

const reactor = contestant === 'pselect' ? new Reactor() : undefined;
if (reactor) reactor.onSignal('SIGUSR2', answer);
else process.on('SIGUSR2', answer);

process.stdin.on('end', () => process.exit());
console.log(process.pid);
const peer = Number(String(await once(process.stdin, 'data')));
if (trip) answer();
else console.log('ready');
await reactor?.run();
