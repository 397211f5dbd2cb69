import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from '@jest/globals';
import { startExample } from '../fixtures/start-example';

test('it reports each change in order, and ends with the directory', async () => {
  const directory = mkdtempSync(`${tmpdir()}/watch-`);
  const watch = startExample(['watch', directory]);
  await watch.output(/watching/);
  writeFileSync(`${directory}/a`, 'text');
  renameSync(`${directory}/a`, `${directory}/a longer name, café`);
  rmSync(directory, { recursive: true });
  const { code, stdout } = await watch.exited;
  expect(code).toBe(0);
  expect(stdout.trim().split('\n').slice(1)).toEqual([
    'created "a"',
    'written "a"',
    'moved out "a"',
    'moved in "a longer name, café"',
    'deleted "a longer name, café"',
    `gone "${directory}"`,
  ]);
});

test('SIGINT ends it cleanly', async () => {
  const watch = startExample(['watch']);
  await watch.output(/watching \./);
  watch.child.kill('SIGINT');
  expect(await watch.exited).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['missing', 'ENOENT missing: no such file or directory'],
  ['LICENSE', 'ENOTDIR LICENSE: not a directory'],
])('%s gets one plain line', async (path, message) => {
  const stderr = `watch: inotify_add_watch ${message}\n`;
  expect(await startExample(['watch', path]).exited).toMatchObject({ code: 1, stderr });
});
