// Every sample comes from a fresh process, so that no contestant inherits another's heap or JIT.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Sample } from './benchmark';

/** Runs one of bench/programs, which prints its sample as JSON. */
export async function sampleOf(name: string, ...args: (string | number)[]): Promise<Sample> {
  const file = fileURLToPath(new URL(`programs/${name}.js`, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [file, ...args.map(String)], {
    timeout: 120_000,
  });
  return JSON.parse(stdout) as Sample;
}
