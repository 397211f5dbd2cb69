import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { root, start } from '#test/child';
import { sameUnderFlag } from './fixtures/differential';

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
  ['--import pselect/register', '--require pselect/register'],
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
