import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { root, start } from '#test/child';

test("the README's server answers, and stops on SIGTERM", async () => {
  const [, source] = /```js\n([^]*?)```/.exec(readFileSync(`${root}/README.md`, 'utf8'));
  const server = start(process.execPath, ['--input-type=module', '--eval', source]);
  const [, port] = await server.output(/nc 127\.0\.0\.1 (\d+)\n/);
  expect(await text(connect(Number(port), '127.0.0.1').end('hello\n'))).toBe('HELLO\n');
  server.child.kill('SIGHUP');
  await server.output(/\d connected\n/);
  server.child.kill('SIGTERM');
  expect(await server.exited).toMatchObject({ code: 0, stderr: '' });
});
