import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { root, start } from '#test/child';
import { sameUnderFlag } from '../fixtures/differential';

test('a forked child hears a message and a disconnect that were sent at once', async () => {
  const program = ({ log, require }) => {
    if (process.send) {
      process.on('message', (message) => log(message)).on('disconnect', () => log('disconnect'));
    } else {
      const child = require('node:child_process').fork(__filename);
      child.send('early');
      child.disconnect();
    }
  };
  expect(await sameUnderFlag(program)).toEqual(['early', 'disconnect']);
});

test('a cluster worker hears a message that was sent at once', async () => {
  const program = ({ log, require }) => {
    const cluster = require('node:cluster');
    if (cluster.isPrimary) cluster.fork().on('exit', log).send('early');
    else process.on('message', (message) => log(message, !cluster.worker.disconnect()));
  };
  expect(await sameUnderFlag(program)).toEqual(['early false', '0 null']);
});

const file = new URL('dist/register.js', pathToFileURL(root));

test.each([
  ['--import pselect/register', `--require ${file.pathname}`],
  ['-r ./dist/register', `--require ${file.pathname}`],
  [`--import=${file.href}`, `--require=${file.pathname}`],
  ['--import ./dist/register.js --import node:os', `--require ${file.pathname} --import node:os`],
])('children inherit the flag as --require (%#)', async (given, inherited) => {
  const env = { ...process.env, NODE_OPTIONS: given };
  const source =
    'console.log(process.env.NODE_OPTIONS + "|" + process.execArgv.slice(0, -2).join(" "))';
  const { stdout } = await start(process.execPath, [...given.split(' '), '-e', source], { env })
    .exited;
  expect(stdout).toBe(`${inherited}|${inherited}\n`);
});

test.each([
  ['an option', { nodeFlags: ['--max-old-space-size=500'] }],
  ['NODE_OPTIONS', { env: { NODE_OPTIONS: '--title="two words"' } }],
])('children and Workers start from any directory, beside %s', async (_, options) => {
  const program = async ({ log, require }) => {
    const { once } = require('node:events');
    const { isMainThread, Worker } = require('node:worker_threads');
    if (!isMainThread || process.send) return setTimeout(() => process.exit(7), 1);
    log(await once(require('node:child_process').fork(__filename, { cwd: '/' }), 'exit'));
    process.chdir('/');
    log(await once(require('node:cluster').fork(), 'exit'));
    log(await once(new Worker(__filename), 'exit'));
  };
  expect(await sameUnderFlag(program, options)).toEqual(['[ 7, null ]', '[ 7, null ]', '[ 7 ]']);
});

test('NODE_OPTIONS carries the flag elsewhere from a path with a space', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'pselect with space '));
  try {
    for (const name of ['dist', 'package.json'])
      cpSync(join(root, name), join(directory, name), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(directory, 'node_modules'));
    const source = `const report = 'console.log(process.title, setTimeout(() => {})._idleStart)';
      const options = { cwd: '/', stdio: 'inherit' };
      require('node:child_process').spawnSync(process.execPath, ['-e', report], options);`;
    const env = { ...process.env, NODE_OPTIONS: '--title="a \\"b\\"" --import "pselect/register"' };
    const end = await start(process.execPath, ['-e', source], { cwd: directory, env }).exited;
    expect(end).toMatchObject({ stdout: 'a "b" undefined\n', stderr: '' });
  } finally {
    rmSync(directory, { recursive: true });
  }
});

test('a Worker starts in a process that has an IPC channel', async () => {
  const program = ({ log, require }) => {
    const { isMainThread, Worker } = require('node:worker_threads');
    if (!isMainThread) return;
    const env = { ...process.env, NODE_CHANNEL_FD: '3' };
    new Worker(__filename, { env }).on('exit', log);
  };
  expect(await sameUnderFlag(program)).toEqual(['0']);
});
