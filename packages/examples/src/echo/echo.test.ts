import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterEach, expect, test } from '@jest/globals';
import { startExample } from '../fixtures/start-example';

const sockets = [];
afterEach(() => {
  for (const socket of sockets.splice(0)) socket.destroy();
});

async function startEcho(args = [], options = {}) {
  const server = startExample(['echo', '--port', '0', ...args], options);
  const [, host, port] = await server.output(/connect: +nc (\S+) (\d+)\n/);
  let reports = 0;
  return {
    ...server,
    host,
    port,
    connect() {
      // Tests that cut a client off expect its reset.
      sockets.push(connect(Number(port), host).on('error', () => {}));
      return sockets.at(-1);
    },
    async statistics() {
      server.child.kill('SIGHUP');
      return (await server.output(new RegExp(`(?:SIGHUP from (.*)\n[^]*?){${++reports}}`)))[1];
    },
  };
}

async function exchange(socket, text) {
  socket.write(text);
  return String(await once(socket, 'data'));
}

/** Sends more than the kernel can hold, reads nothing, and waits for the echo to stand still. */
async function stall(server) {
  const sent = randomBytes(32 << 20);
  const client = server.connect().pause().end(sent);
  for (let before, echoed = 0; echoed === 0 || echoed !== before;) {
    before = echoed;
    echoed = Number(/(\d+) bytes/.exec(await server.statistics())[1]);
  }
  return { client, sent };
}

/** The share of a core that a process uses while we look on. */
async function cpuShare(pid) {
  const used = () => Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
  const [before, start] = [used(), performance.now()];
  await setTimeout(400);
  return (used() - before) / (performance.now() - start);
}

test('it listens on loopback, and SIGHUP gives statistics and the sender', async () => {
  const server = await startEcho();
  expect(server.host).toBe('127.0.0.1');
  expect(await exchange(server.connect(), 'hello')).toBe('hello');
  expect(await server.statistics()).toBe(
    `pid ${process.pid}: 1 open, 1 accepted, 0 failed, 5 bytes echoed`,
  );
});

test('--host chooses the address', async () => {
  const server = await startEcho(['--host', '127.0.0.2']);
  expect(server.host).toBe('127.0.0.2');
  expect(await exchange(server.connect(), 'hello')).toBe('hello');
});

test('a port in use gets one plain line', async () => {
  const { port } = await startEcho();
  const { code, stderr } = await startExample(['echo', '--port', port]).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/^echo: bind EADDRINUSE 127\.0\.0\.1:\d+: .*port 0.*\n$/);
});

test('a client that half-closes and reads late is held back, then gets every byte', async () => {
  const server = await startEcho();
  const { client, sent } = await stall(server);
  expect(await cpuShare(server.pid)).toBeLessThan(0.25);
  expect(client.writableLength).toBeGreaterThan(0);

  const other = Buffer.alloc(1 << 20, 'x');
  expect((await buffer(server.connect().end(other))).equals(other)).toBe(true);
  expect((await buffer(client)).equals(sent)).toBe(true);
});

test('resets, while reading or writing, end only their own clients and leak no fd', async () => {
  const server = await startEcho();
  const openFds = () => readdirSync(`/proc/${server.pid}/fd`).length;
  const [idle, bystander] = [server.connect(), server.connect()];
  await Promise.all([exchange(idle, 'a'), exchange(bystander, 'b')]);
  const before = openFds();

  // Closing a socket that has unread input resets it.
  (await stall(server)).client.destroy();
  idle.resetAndDestroy();
  let statistics;
  do statistics = await server.statistics();
  while (!statistics.includes('1 open'));
  expect(statistics).toContain('3 accepted, 2 failed');
  expect(openFds()).toBe(before - 1);
  expect(await exchange(bystander, 'still here')).toBe('still here');
});

test('out of fds, it idles, and serves the queue when clients leave', async () => {
  const server = await startEcho([], { wrapper: ['sh', '-c', 'ulimit -n 64; exec "$@"', 'sh'] });
  const clients = Array.from({ length: 100 }, () => server.connect());
  await server.output(/EMFILE.*must wait/);
  expect(await cpuShare(server.pid)).toBeLessThan(0.25);

  const replies = await Promise.all(clients.map((client, i) => buffer(client.end(`${i}`))));
  expect(replies.map(Number)).toEqual([...clients.keys()]);
});

test.each(['SIGINT', 'SIGTERM'])('%s refuses new clients and lets old ones end', async (signal) => {
  const server = await startEcho(['--grace', '3600000']);
  const { client, sent } = await stall(server);
  server.child.kill(signal);
  await server.output(new RegExp(`${signal} from pid ${process.pid}: draining 1`));
  // Under npm, one Ctrl-C can arrive twice.
  server.child.kill(signal);

  expect((await once(server.connect(), 'error'))[0].code).toBe('ECONNREFUSED');
  expect((await buffer(client)).equals(sent)).toBe(true);
  expect(await server.exited).toMatchObject({ code: 0, stderr: '' });
});

test('a client that never reads cannot hold up the exit', async () => {
  const server = await startEcho(['--grace', '50']);
  await stall(server);
  server.child.kill('SIGTERM');
  const { code, stdout } = await server.exited;
  expect(code).toBe(0);
  expect(stdout).toMatch(/time is up: closing 1\nstopped: 0 open/);
});
