// Usage: timers CONTESTANT COUNT. Sets timers of 1 to 1,000 ms, cancels half, and lets the rest fire.
import { Reactor } from 'pselect';
import { cpu, finish } from './meter';

const count = Number(process.argv[3]);
let seed = 1;
const delays = Array.from(
  { length: count },
  () => 1 + ((seed = (seed * 48271) % 0x7fff_ffff) % 1000),
);
const reactor = process.argv[2] === 'pselect' ? new Reactor() : undefined;

let left = Math.floor(count / 2);
const start = cpu();
const fire = (): void => {
  if (--left === 0) finish({ value: (cpu() - start) / count });
};

if (reactor) {
  const timers = delays.map((delay) => reactor.setTimeout(fire, delay));
  for (let i = 0; i < count; i += 2) timers[i]!.close();
  await reactor.run();
} else {
  const timers = delays.map((delay) => setTimeout(fire, delay));
  for (let i = 0; i < count; i += 2) clearTimeout(timers[i]);
}
