// Fetches other builds of Node from npm, for the tests to run on.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, root, run, TO_STDERR } from './commands.js';

export const CACHE = join(root, 'node_modules/.cache');

/**
 * The path of a `node`. A partial version stays what it meant when it was first fetched.
 * @param {string | undefined} version
 * @param {string} [arch]
 */
export function fetchNode(version = '', arch = process.arch) {
  if (!/^\d+(\.\d+){0,2}$/.test(version)) {
    fail(`The first argument must be a version of Node, such as 24 or 20.19.0, got '${version}'.`);
  }
  const name = `node-linux-${arch}@${version}`;
  return join(unpack(name, join(CACHE, name)), 'bin/node');
}

/**
 * Puts a package in a folder, unless it is there. `npm install` would refuse a foreign one.
 * @param {string} spec
 * @param {string} folder
 */
export function unpack(spec, folder) {
  if (existsSync(folder)) return folder;
  console.error(`Fetching ${spec}...`);
  mkdirSync(dirname(folder), { recursive: true });
  // Renamed into place, so that an interrupted download is never taken for a whole one.
  const cwd = mkdtempSync(`${folder}.partial-`);
  run('npm', ['pack', '--loglevel=error', spec], { ...TO_STDERR, cwd });
  run('tar', ['-xzf', ...readdirSync(cwd)], { ...TO_STDERR, cwd });
  renameSync(join(cwd, 'package'), folder);
  rmSync(cwd, { recursive: true });
  return folder;
}
