import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus, release } from 'node:os';
import { parseArgs } from 'node:util';
import type { Benchmark } from './harness/benchmark';
import { chart } from './harness/chart';
import { hasRoomFor } from './harness/fd-limit';
import { measure, type Result } from './harness/measure';
import { table } from './harness/table';
import { memory, wakeUps } from './suites/at-rest';
import { context, lateness, ring, scaling, signals, timers } from './suites/loop';
import { moving } from './suites/moving';
import { pingPong } from './suites/ping-pong';
import { bulk, churn, http, idle, pollers, requests, sparse } from './suites/servers';

const BENCHMARKS: readonly Benchmark[] = [
  pingPong,
  requests,
  idle,
  sparse,
  ring,
  bulk,
  moving,
  churn,
  signals,
  timers,
  lateness,
  context,
  memory,
  wakeUps,
  scaling,
  http,
  pollers,
];

const USAGE = `Usage: npm run bench -- [name ...] [options]

${BENCHMARKS.map(({ name, summary }) => `  ${name.padEnd(12)} ${summary}`).join('\n')}

  --rounds N   samples of each contestant (default 3)
  --scale X    the share of the full work to do, up to 1 (default 1)
  --json       print JSON instead of tables
  --chart FILE draw the idle benchmark's results as SVG`;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '3' },
      scale: { type: 'string', default: '1' },
      json: { type: 'boolean' },
      chart: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return;
  }
  const [rounds, scale] = [Number(values.rounds), Number(values.scale)];
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new RangeError(`--rounds must be a positive integer, got ${values.rounds}`);
  }
  if (!(scale > 0 && scale <= 1)) {
    throw new RangeError(`--scale must be above 0 and at most 1, got ${values.scale}`);
  }

  const chosen = positionals.length > 0 ? positionals.map(named) : BENCHMARKS;
  if (values.chart && !chosen.includes(idle))
    throw new RangeError('--chart needs the idle benchmark');

  const machine = `${cpus().length} × ${cpus()[0]!.model}, Linux ${release()}, Node ${process.version}`;
  if (!values.json) console.log(`${machine}. A ratio above 1 beats the first row.\n`);
  if (availableParallelism() === 1)
    console.error('There is only one core, so each server shares it with its load.');
  const results: Result[] = [];
  for (const benchmark of chosen) {
    for (const contest of benchmark.contests(scale)) {
      if (!hasRoomFor(contest.sockets ?? 0, contest.name)) continue;
      const result = await measure(contest, rounds);
      results.push(result);
      if (!values.json) console.log(table(result));
    }
  }
  if (values.json) console.log(JSON.stringify({ machine, results }, null, 2));
  if (results.length === 0) throw new Error('Nothing could be measured.');
  const charted = results.filter(({ x }) => x !== undefined);
  if (!values.chart) return;
  if (charted.length < 2) throw new Error('Too little of the idle benchmark ran to draw a chart.');
  writeFileSync(values.chart, chart(charted, 'idle connections, beside 64 busy ones'));
}

function named(name: string): Benchmark {
  const benchmark = BENCHMARKS.find((candidate) => candidate.name === name);
  if (!benchmark) throw new RangeError(`There is no benchmark called ${name}.\n\n${USAGE}`);
  return benchmark;
}

try {
  await main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
