import { spawnSync } from 'node:child_process';
import { test } from '@jest/globals';

/**
 * `test`, if an outside program is installed. Otherwise the tests are skipped with a word on
 * how to get it, except in CI, which installs everything.
 */
export function testWith(command, debianPackage = command) {
  if (spawnSync('sh', ['-c', 'command -v "$0"', command], { env: process.env }).status === 0)
    return test;
  const advice = `${command} is not installed (apt-get install ${debianPackage})`;
  if (process.env.CI) throw new Error(advice);
  return (name, body) => {
    process.stderr.write(`skipped "${name}": ${advice}\n`);
    test.skip(name, body);
  };
}
