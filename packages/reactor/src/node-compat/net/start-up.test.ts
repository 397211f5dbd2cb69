import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { root, start } from '#test/child';

test.each([
  ['delete process.binding', 'its binding tcp_wrap has no TCP, constants'],
  ['delete process.binding("tcp_wrap").TCP.prototype.connect6', 'its TCP handle has no connect6'],
])('a Node that differs is refused: %s', async (change, difference) => {
  const flags = ['--import', `data:text/javascript,${change}`, '--import', 'pselect/register'];
  const end = await start(process.execPath, [...flags, '--print', '"ran"']).exited;
  expect(end).toMatchObject({ code: 1, stdout: '' });
  expect(end.stderr).toContain(`cannot run on Node ${process.version}: ${difference}. Use Node`);
});

test('the flag loads none of the native connection', () => {
  const read = (file) => readFileSync(`${root}/dist/${file}`, 'utf8');
  const code = read('register.js')
    .match(/chunk-\w+\.js/g)
    .map(read)
    .join('');
  const has = (file) => code.includes(`// packages/reactor/src/${file}.ts`);
  expect([has('loop/loop'), has('io/channel/channel')]).toEqual([true, false]);
});
