import { parseArgs } from 'node:util';
import type { Benchmark } from './harness/benchmark';
import { measure, type Result } from './harness/measure';
import { table } from './harness/table';
import { pingPong } from './suites/ping-pong';

const BENCHMARKS: readonly Benchmark[] = [pingPong];

const USAGE = `Usage: npm run bench -- [name ...] [options]

${BENCHMARKS.map(({ name, summary }) => `  ${name.padEnd(12)} ${summary}`).join('\n')}

  --rounds N   samples of each contestant (default 5)
  --scale X    the share of the full work to do, up to 1 (default 1)
  --json       print JSON instead of tables`;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: 'string', default: '5' },
      scale: { type: 'string', default: '1' },
      json: { type: 'boolean' },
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

  const results: Result[] = [];
  for (const benchmark of positionals.length > 0 ? positionals.map(named) : BENCHMARKS) {
    for (const contest of benchmark.contests(scale)) {
      const result = await measure(contest, rounds);
      results.push(result);
      if (!values.json) console.log(table(result));
    }
  }
  if (values.json) console.log(JSON.stringify({ results }, null, 2));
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
