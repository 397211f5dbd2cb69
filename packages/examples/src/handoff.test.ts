import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { afterEach, expect, test } from '@jest/globals';
import { start } from '#test/child';
import { testWith } from '#test/tools';
import { startServer } from './fixtures/start-server';

const cleanups = [];
afterEach(() => {
  for (const cleanup of cleanups.splice(0)) cleanup();
});

/** Successors are not our children, but they share the first server's stdout. */
async function restart(server, pid) {
  process.kill(pid, 'SIGHUP');
  const next = Number(
    (await server.output(new RegExp(`${pid} has handed over to pid (\\d+)\n`)))[1],
  );
  cleanups.length = 0;
  cleanups.push(() => process.kill(next, 'SIGKILL'));
  return next;
}

/** Connects again and again until stdin ends, and prints each new pid. Any failure ends it. */
const CLIENT = `
import select, socket, sys
seen = set()
while not select.select([0], [], [], 0)[0]:
    with socket.create_connection(('127.0.0.1', int(sys.argv[1]))) as s:
        s.sendall(b'hi\\n')
        _, pid, word = s.makefile().readline().split()
    assert word == 'hi'
    if pid not in seen: print(pid, flush=True)
    seen.add(pid)`;

testWith('python3')('a client in a loop is served throughout two restarts', async () => {
  const server = await startServer('handoff');
  const client = start('python3', ['-c', CLIENT, String(server.port)]);
  let { pid } = server;
  for (let restarts = 0; restarts <= 2; restarts++) {
    if (restarts > 0) pid = await restart(server, pid);
    await client.output(new RegExp(`^${pid}:`, 'm'));
  }
  client.child.stdin.end();
  expect(await client.exited).toMatchObject({ code: 0, stderr: '' });
  cleanups.length = 0;
  process.kill(pid, 'SIGTERM');
  expect(await server.exited).toMatchObject({ code: 0, stderr: '' });
});

test('the old process serves its clients to the end, and then exits', async () => {
  const server = await startServer('handoff');
  const old = await server.connect();
  const next = await restart(server, server.pid);
  const exit = once(server.child, 'exit');
  expect(await text((await server.connect()).end('new\n'))).toBe(`pid ${next}: new\n`);
  expect(await text(old.end('old\n'))).toBe(`pid ${server.pid}: old\n`);
  expect(await exit).toEqual([0, null]);
});

test('an old client that stays is closed after the grace', async () => {
  const server = await startServer('handoff', ['--grace', '0']);
  const [old, exit] = [await server.connect(), once(server.child, 'exit')];
  await restart(server, server.pid);
  expect(await text(old)).toBe('');
  expect(await exit).toEqual([0, null]);
});

test('if the new process fails to start, the old one goes on, and can try again', async () => {
  const directory = mkdtempSync(`${tmpdir()}/handoff-`);
  const deploy = (code) => writeFileSync(`${directory}/release.cjs`, code);
  deploy('');
  const env = { ...process.env, NODE_OPTIONS: `--require ${directory}/release.cjs` };
  const server = await startServer('handoff', [], { env });
  deploy('process.exit(1)');
  server.child.kill('SIGHUP');
  await server.output(/goes on: the new process did not become ready/);
  expect(await text((await server.connect()).end('hi\n'))).toBe(`pid ${server.pid}: hi\n`);
  deploy('');
  await restart(server, server.pid);
  rmSync(directory, { recursive: true });
});

test('a successor, which has left the terminal, does not offer Ctrl-C', async () => {
  const server = await startServer('handoff');
  const next = await restart(server, server.pid);
  expect((await server.output(new RegExp(`stop: +kill ${next}(.*)\n`)))[1]).toBe('');
});
