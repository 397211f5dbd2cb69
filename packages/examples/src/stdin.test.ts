import { expect, test } from '@jest/globals';
import { startExample } from './fixtures/start-example';

const redirected = (path) => ({ wrapper: ['sh', '-c', 'exec "$@" < "$0"', path] });

test('it wakes for input that comes while it waits', async () => {
  const example = startExample(['stdin', '--timeout', '60000']);
  await example.output(/Waiting/);
  example.child.stdin.write('hi\n');
  const { code, stdout } = await example.exited;
  expect(code).toBe(0);
  expect(stdout).toContain('Read 3 bytes: "hi\\n"');
});

test('it gives up on a silent pipe', async () => {
  const { code, stdout } = await startExample(['stdin', '--timeout', '20']).exited;
  expect(code).toBe(0);
  expect(stdout).toContain('No input within 20 ms.');
});

test.each([
  ['/dev/null', /^Waiting up to 5000 ms.*\nEnd of file/],
  ['LICENSE', /Read \d+ bytes: "MIT License/],
])('%s is ready at once', async (path, report) => {
  expect((await startExample(['stdin'], redirected(path)).exited).stdout).toMatch(report);
});

test('input that cannot be read gets one plain line', async () => {
  const { code, stderr } = await startExample(['stdin'], redirected('.')).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/^stdin: read EISDIR fd 0: .*\n$/);
});
