import { expect, test } from '@jest/globals';
import { start } from '#test/child';

const task = (nodeFlags, env) =>
  start(process.execPath, [...nodeFlags, 'scripts/task.js', 'build'], { env }).exited;

test('a missing compiler gets one sentence', async () => {
  const { code, stderr } = await task([], { PATH: '/nonexistent' });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Building pselect needs a C compiler.*\.\n$/);
});

test('another operating system gets one sentence', async () => {
  const pretend = 'data:text/javascript,Object.defineProperty(process,"platform",{value:"darwin"})';
  const { code, stderr } = await task(['--import', pretend], process.env);
  expect([code, stderr]).toEqual([1, 'pselect runs only on Linux, and this is darwin.\n']);
});
