#!/usr/bin/env node
// The `pselect` command.
import { createRequire } from 'node:module';
import { parseCall, USAGE } from './arguments';
import { explore } from './explore';
import { run } from './run';

async function main(words: readonly string[]): Promise<number> {
  const call = parseCall(words);
  if (call.verb === 'run') return run(call.command, call.conditions);
  if (call.verb === 'explore') return explore(call.command, call.exploration);
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  console.log(call.verb === 'help' ? USAGE : version);
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`pselect: ${(error as Error).message}\nSee pselect --help.`);
  process.exitCode = 2;
}
