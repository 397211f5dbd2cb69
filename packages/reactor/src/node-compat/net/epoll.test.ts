import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { sameUnderFlag } from '../fixtures/differential';

/** How many of a server, its connection and a client are in the epoll set of libuv. */
async function countInEpoll({ require }, address) {
  const { once } = require('node:events');
  const fs = require('node:fs');
  const net = require('node:net');
  const server = net.createServer((socket) => socket.pipe(socket)).listen(address);
  await once(server, 'listening');
  const client = net.connect(address.path ?? { ...address, port: server.address().port });
  const [socket] = await once(server, 'connection');
  client.write('x');
  await once(client, 'data');
  const watched = fs
    .readdirSync('/proc/self/fdinfo')
    .filter((fd) => fs.existsSync(`/proc/self/fdinfo/${fd}`))
    .flatMap((fd) => [
      ...fs.readFileSync(`/proc/self/fdinfo/${fd}`, 'utf8').matchAll(/tfd: +(\d+)/g),
    ])
    .map((match) => Number(match[1]));
  const count = [server, socket, client].filter(({ _handle }) =>
    watched.includes(_handle.fd),
  ).length;
  client.end();
  server.close();
  return count;
}

test.each([
  ['TCP', { host: '127.0.0.1', port: 0 }],
  ['Unix', { path: `/tmp/pselect-epoll-${process.pid}` }],
])('%s sockets leave the epoll set of libuv', async (_, input) => {
  expect(await inChild(countInEpoll, { input })).toBe(3);
  const nodeFlags = ['--import', 'pselect/register'];
  expect(await inChild(countInEpoll, { input, nodeFlags })).toBe(0);
});

test('a server that is unref’d lets the process exit', async () => {
  const lines = await sameUnderFlag(({ require, log }) => {
    require('node:net').createServer().listen(0, '127.0.0.1').unref();
    process.on('exit', (code) => log('exit', code));
  });
  expect(lines).toEqual(['exit 0']);
});
