import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { buffer, text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { start } from '#test/child';
import { testWith } from '#test/tools';
import { startServer } from '../fixtures/start-server';

const ask = async (server, request) => text((await server.connect()).end(request));

testWith('redis-cli', 'redis-tools')('redis-cli stores any bytes', async () => {
  const { port } = await startServer('kv');
  const cli = start('redis-cli', ['-p', String(port), '--no-raw']);
  cli.child.stdin.end('SET "k\\x00" "\\xff\\r\\n" EX 60\nGET "k\\x00"\nGET k\nINCR n\nDEL n\n');
  expect((await cli.exited).stdout).toBe('OK\n"\\xff\\r\\n"\n(nil)\n(integer) 1\n(integer) 1\n');
});

testWith('redis-benchmark', 'redis-tools')('1500 pipelining clients lose no INCR', async () => {
  const wrapper = ['sh', '-c', 'ulimit -n 4096; exec "$@"', 'sh'];
  const server = await startServer('kv', [], { wrapper });
  const command = `redis-benchmark -p ${server.port} -t set,get,incr -c 1500 -P 16 -n 48000 -q`;
  const { code, stdout } = await start('sh', [...wrapper.slice(1), ...command.split(' ')]).exited;
  expect(code).toBe(0);
  expect(stdout.match(/requests per second/g)).toHaveLength(3);
  expect(await ask(server, 'GET counter:__rand_int__\n')).toBe('$5\r\n48000\r\n');
});

testWith('nc', 'netcat-openbsd')('netcat can type commands, up to QUIT', async () => {
  const client = (await startServer('kv')).netcat();
  client.child.stdin.end('set k "à b"\nget k\nquit\nping\n');
  expect((await client.exited).stdout).toBe('+OK\r\n$4\r\nà b\r\n+OK\r\n');
});

test('a protocol error follows the earlier replies, and ends that client alone', async () => {
  const server = await startServer('kv');
  const client = await server.connect();
  client.write('PING\r\n*x\r\nPING\r\n');
  expect(await text(client)).toBe('+PONG\r\n-ERR Protocol error: invalid multibulk length\r\n');
  expect(await ask(server, 'PING\n')).toBe('+PONG\r\n');
});

test('the body of an HTTP request is not run', async () => {
  const server = await startServer('kv');
  expect(await ask(server, 'POST / HTTP/1.1\r\n\r\nSET k 1\r\n')).toBe('');
  expect(await ask(server, 'GET k\n')).toBe('$-1\r\n');
});

test('a pipeline waits for its client to read, and then every reply arrives', async () => {
  const server = await startServer('kv');
  const value = `$${1 << 20}\r\n${randomBytes(1 << 19).toString('hex')}\r\n`;
  await ask(server, `*3\r\n$3\r\nSET\r\n$1\r\nk\r\n${value}`);
  const slow = (await server.connect()).end(`${'GET k\n'.repeat(70)}INCR done\n`);
  await once(slow, 'readable');
  expect(await ask(server, 'GET done\n')).toBe('$-1\r\n');
  expect((await buffer(slow)).equals(Buffer.from(`${value.repeat(70)}:1\r\n`))).toBe(true);
});

test('SIGTERM ends it, despite an idle client and a key yet to expire', async () => {
  const server = await startServer('kv');
  const idle = await server.connect();
  idle.write('SET k 1 EX 3600\n');
  await once(idle, 'data');
  server.child.kill('SIGTERM');
  expect(await server.exited).toMatchObject({ code: 0, stderr: '' });
});

test('a last command with no line ending is not run, and the client is told', async () => {
  const server = await startServer('kv');
  expect(await ask(server, 'PING\nSET k 1')).toMatch(/^\+PONG\r\n-ERR .*unfinished request/);
  expect(await ask(server, 'GET k\n')).toBe('$-1\r\n');
});
