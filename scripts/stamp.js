// Skips a step whose inputs have not changed since it last succeeded.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './commands.js';

/**
 * @param {string} stamp The file that remembers the last success.
 * @param {string[]} inputs Files and folders.
 * @param {() => void} step
 */
export function whenChanged(stamp, inputs, step) {
  const hash = createHash('sha256').update(process.arch);
  for (const file of inputs.flatMap(filesIn)) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  const digest = hash.digest('hex');
  const path = join(root, stamp);
  if (existsSync(path) && readFileSync(path, 'utf8') === digest) return;
  step();
  writeFileSync(path, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (/(^|\/)(node_modules|dist|fixtures)$|\.test\.ts$/.test(path)) return [];
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path)).flatMap((name) => filesIn(join(path, name)));
}
