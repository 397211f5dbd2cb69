import { expect, test } from '@jest/globals';
import { start } from '#test/child';

test.each([
  ['delete process.binding', 'its binding tcp_wrap has no TCP, constants'],
  ['delete process.binding("tcp_wrap").TCP.prototype.connect6', 'its TCP handle has no connect6'],
])('a Node that differs is refused: %s', async (change, difference) => {
  const flags = ['--import', `data:text/javascript,${change}`, '--import', 'pselect/register'];
  const end = await start(process.execPath, [...flags, '--print', '"ran"']).exited;
  expect(end).toMatchObject({ code: 1, stdout: '' });
  expect(end.stderr).toContain(`cannot run on Node ${process.version}: ${difference}. Use Node`);
});
