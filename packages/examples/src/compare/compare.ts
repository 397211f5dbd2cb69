// One unchanged node:http app, on libuv and then under `--import pselect/register` on each poller.
import { Reactor } from 'pselect';
import { defineExample, integer } from '../launcher/example';
import { type LoopName, measure, type Sample, startApp } from './contestant';

const LOOPS: LoopName[] = ['libuv', 'parking', 'flat', 'ppoll', 'epoll'];

export const compare = defineExample({
  summary: 'Run one unchanged node:http app on libuv and on each poller, and compare their costs.',
  options: {
    connections: { default: 32, help: 'how many ask at once', ...integer(1, 500) },
    duration: { default: 250, help: 'milliseconds of load in a round', ...integer(1, 10_000) },
    rounds: { default: 5, help: "how many; each loop's cheapest is shown", ...integer(1, 100) },
  },

  async run({ rounds, ...load }) {
    console.log(
      `${rounds} rounds of ${load.duration} ms on each loop, ${load.connections} connections.\n`,
    );
    const reactor = new Reactor();
    const samples = LOOPS.map((): Sample[] => []);
    try {
      await reactor.run(async () => {
        const ports = await Promise.all(LOOPS.map((loop) => startApp(reactor, loop)));
        // Taking turns spreads the machine's other work over them all.
        for (let round = 0; round < rounds; round++) {
          for (const [i, port] of ports.entries())
            samples[i]!.push(await measure(reactor, port, load));
        }
      });
    } finally {
      reactor.close();
    }
    printTable(samples.map(cheapest));
  },
});

/** Noise only adds cost, and so does code that V8 has yet to compile. */
function cheapest(samples: Sample[]): Sample {
  return samples.reduce((a, b) => (b.microsecondsPerRequest < a.microsecondsPerRequest ? b : a));
}

function printTable(results: Sample[]): void {
  const printRow = (name: string, ...cells: string[]): void =>
    console.log(name.padEnd(8) + cells.map((cell) => cell.padStart(16)).join(''));
  const libuv = results[0]!.microsecondsPerRequest;
  printRow('loop', 'CPU/request', 'requests/s', 'ratio');
  for (const [i, { microsecondsPerRequest: cost, requestsPerSecond: rate }] of results.entries()) {
    printRow(LOOPS[i]!, `${cost.toFixed(1)} µs`, rate.toFixed(0), `${(libuv / cost).toFixed(2)} ×`);
  }
  console.log("\nThe ratio is libuv's CPU per request over that loop's, so higher is better.");
  console.log('This is a glance. For figures with their spread, run `npm run bench`.');
}
