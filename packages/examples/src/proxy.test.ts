import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import { afterEach, expect, test } from '@jest/globals';
import { start } from '#test/child';
import { testWith } from '#test/tools';
import { startServer } from './fixtures/start-server';

let upstream;
afterEach(() => void upstream.close());

async function startProxy() {
  upstream = createServer({ allowHalfOpen: true }, (socket) => socket.on('error', () => {}));
  await once(upstream.listen(0, '127.0.0.1'), 'listening');
  const proxy = await startServer('proxy', ['--to-port', String(upstream.address().port)]);
  const pair = async () =>
    (await Promise.all([proxy.connect(), once(upstream, 'connection')])).flat();
  return { ...proxy, pair };
}

/** Reads to the end and, unlike `text`, leaves the socket open for writing. */
const readAll = (socket) => buffer(socket.iterator({ destroyOnReturn: false }));

testWith('curl')('curl gets its page, even if SIGTERM comes first', async () => {
  const proxy = await startProxy();
  const curl = start('curl', ['-sS', '--noproxy', '*', `127.0.0.1:${proxy.port}/page`]);
  const [socket] = await once(upstream, 'connection');
  expect(String(await once(socket, 'data'))).toMatch(/^GET \/page /);
  proxy.child.kill('SIGTERM');
  await once(socket, 'end');
  socket.end('HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello');
  expect(await curl.exited).toMatchObject({ code: 0, stdout: 'hello' });
  expect(await proxy.exited).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['client', 0],
  ['upstream', 1],
])('the %s is held back by a slow reader, half-closes, and gets a reply', async (_, side) => {
  const proxy = await startProxy();
  const [pair, [near, far]] = [await proxy.pair(), await proxy.pair()];
  const [sender, receiver] = [pair[side], pair[1 - side]];
  const sent = randomBytes(48 << 20);
  sender.end(sent);
  // Each trip takes the proxy through a turn, in which it would read more if it were willing.
  for (let trips = 0; trips < 1000; trips++) {
    near.write('.');
    await once(far, 'data');
  }
  expect(sender.writableLength).toBeGreaterThan(0);
  far.destroy();

  expect((await readAll(receiver)).equals(sent)).toBe(true);
  receiver.end('thanks');
  expect(await text(sender)).toBe('thanks');
});

test('an upstream that resets or refuses closes only that client', async () => {
  const proxy = await startProxy();
  const [[client, far], [victim, doomed]] = [await proxy.pair(), await proxy.pair()];
  doomed.resetAndDestroy();
  expect(await text(victim)).toBe('');
  upstream.close();
  expect(await text(await proxy.connect())).toBe('');
  await proxy.output(/upstream: connect ECONNREFUSED/);
  far.end('still here');
  expect(await text(client)).toBe('still here');
});
