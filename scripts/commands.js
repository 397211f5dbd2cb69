// Running other programs from the root of the checkout.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** For set-up steps: stdin and stdout belong to the task that follows them. */
export const TO_STDERR = /** @type {import('node:child_process').SpawnSyncOptions} */ ({
  stdio: ['ignore', 2, 2],
});

/**
 * @param {string} sentence
 * @returns {never}
 */
export function fail(sentence) {
  console.error(sentence);
  process.exit(1);
}

/**
 * Runs a command to its end. If it fails, so does this process.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) fail(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function node(args, options) {
  run(process.execPath, args, options);
}

/**
 * @param {string} folder
 * @returns {{ version: string, packageManager: string, bin: string | Record<string, string> }}
 */
export function manifest(folder) {
  /** @type {unknown} */
  const parsed = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return /** @type {ReturnType<typeof manifest>} */ (parsed);
}

/**
 * The script behind a command of an installed package.
 * @param {string} packageName
 * @param {string} [command]
 */
export function bin(packageName, command = packageName) {
  const folder = join(root, 'node_modules', packageName);
  const scripts = manifest(folder).bin;
  return join(folder, typeof scripts === 'string' ? scripts : String(scripts[command]));
}
