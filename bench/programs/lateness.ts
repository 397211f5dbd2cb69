// Usage: lateness CONTESTANT COUNT. How long after its time a 250 µs timer fires.
import { Reactor } from 'pselect';
import { median } from '../harness/measure';
import { cpu, finish } from './meter';

const DELAY_MS = 0.25;
const count = Number(process.argv[3]);
const reactor = process.argv[2] === 'pselect' ? new Reactor() : undefined;
const lateness: number[] = [];
const start = cpu();

function next(): void {
  if (lateness.length === count) {
    const beside = { 'least µs': Math.min(...lateness), 'CPU µs/timer': (cpu() - start) / count };
    finish({ value: median(lateness), beside });
  }
  const due = performance.now() + DELAY_MS;
  const fire = (): void => {
    lateness.push((performance.now() - due) * 1000);
    next();
  };
  if (reactor) reactor.setTimeout(fire, DELAY_MS);
  else setTimeout(fire, DELAY_MS);
}

next();
await reactor?.run();
