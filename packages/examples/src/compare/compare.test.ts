import { expect, test } from '@jest/globals';
import { startExample } from '../fixtures/start-example';

test('it prints a row for libuv and for each poller', async () => {
  const args = ['compare', '--rounds', '1', '--duration', '20', '--connections', '2'];
  const { code, stdout, stderr } = await startExample(args).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const rows = [...stdout.matchAll(/^(\w+) +\d+\.\d µs +\d+ +(\d+\.\d\d) ×$/gm)];
  expect(rows.map(([, loop]) => loop)).toEqual(['libuv', 'parking', 'flat', 'ppoll', 'epoll']);
  expect(rows[0][2]).toBe('1.00');
});
