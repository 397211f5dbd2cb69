import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from '@jest/globals';
import { inChild, resultOf, startProgram } from '#test/child';

const module = new URL('fixtures/worker.js', import.meta.url).href;

async function main({ Reactor, runOnAllCores }, { module, deaf, ...options }) {
  const reactor = new Reactor();
  const group = await runOnAllCores(reactor, module, { port: 0, workers: 2, ...options });
  if (!deaf) group.on('crash', (error, index) => console.log(`crash ${index} ${error.message}.`));
  console.log(`port ${group.address.port}`);
  const { done } = group.shutdown;
  await reactor.run();
  return done;
}

async function startGroup(options) {
  const program = startProgram(main, { input: { module, ...options } });
  const port = Number((await program.output(/port (\d+)/))[1]);
  const send = async (command) => {
    const client = connect(port, '127.0.0.1').setEncoding('utf8');
    client.write(command);
    const [index] = await once(client, 'data');
    return { index, client: client.on('error', () => {}) };
  };
  const stop = () => (program.child.kill('SIGTERM'), resultOf(program));
  return { program, send, stop };
}

test('the Workers share a picked port, and finish their tasks on SIGTERM', async () => {
  const { send, stop } = await startGroup();
  const replies = [];
  for (const seen = new Set(); seen.size < 2;) {
    const { index, client } = await send('work');
    seen.add(index);
    replies.push(client.toArray().then(String));
  }
  expect(await stop()).toMatchObject({ forced: false, connections: 0 });
  expect(new Set(await Promise.all(replies))).toEqual(new Set(['finished']));
});

test.each([
  ['hang', { connections: 1, tasks: 1, workers: 0 }],
  ['spin', { workers: 1 }],
])('the deadline ends a Worker told to %s', async (command, losses) => {
  const { send, stop } = await startGroup({ workers: 1, deadline: 50 });
  await send(command);
  expect(await stop()).toMatchObject({ forced: 'deadline', ...losses });
});

test.each([
  ['throw', 'thrown'],
  ['reject', 'rejected'],
  ['exit', 'Worker \\d exited with code 0'],
])('after a crash by %s, every client reaches the other Worker', async (command, message) => {
  const { program, send, stop } = await startGroup();
  const crashed = (await send(command)).index;
  await program.output(new RegExp(`crash ${crashed} ${message}\\.`));
  const clients = await Promise.all(Array.from({ length: 20 }, () => send('hello')));
  expect(new Set(clients.map(({ index }) => index))).toEqual(new Set([`${1 - crashed}`]));
  expect((await stop()).forced).toBe(false);
});

test('the last Worker to crash unheard fails the process', async () => {
  const { program, send } = await startGroup({ workers: 1, deaf: true });
  await send('throw');
  expect(await program.exited).toMatchObject({ code: 1, stderr: expect.stringMatching(/thrown/) });
});

test.each([
  ['fail', 'E_SET_UP'],
  ['idle', 'ERR_WORKER_NOT_LISTENING'],
  ['taken', 'EADDRINUSE'],
  ['relative', 'ERR_INVALID_ARG_TYPE'],
])('a start that goes wrong (%s) rejects and leaves the port free', async (data, code) => {
  const program = async ({ Reactor, runOnAllCores, listen }, { module, data }) => {
    const reactor = new Reactor();
    const other = await listen(reactor, { port: 0, reusePort: true });
    const { port } = other.address;
    if (data !== 'taken') other.close();
    const url = data === 'relative' ? './worker.js' : module;
    const error = await runOnAllCores(reactor, url, { port, workers: 2, data }).catch((e) => e);
    other.close();
    (await listen(reactor, { port })).close();
    return error.code;
  };
  expect(await inChild(program, { input: { module, data } })).toBe(code);
});

test.each(['throw', 'exit', 'close'])(
  'no socket file or child outlasts a Worker (%s)',
  async (how) => {
    const program = async ({ Reactor, runOnAllCores, connect, require }, { module, how }) => {
      const fs = require('node:fs');
      const directory = fs.mkdtempSync(`${require('node:os').tmpdir()}/cores-`);
      const children = () =>
        fs
          .readdirSync('/proc/self/task')
          .flatMap(
            (task) =>
              fs.readFileSync(`/proc/self/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
          );
      const reactor = new Reactor();
      const data = { path: `${directory}/admin.sock` };
      const group = await runOnAllCores(reactor, module, { port: 0, workers: 1, data });
      group.on('crash', () => {});
      const count = () => [fs.readdirSync(directory).length, children().length];
      const before = count();
      if (how === 'close') reactor.close();
      else await reactor.run(async () => (await connect(reactor, group.address)).write(how));
      while (group.size > 0) await new Promise((resolve) => setTimeout(resolve, 5));
      const after = count();
      fs.rmSync(directory, { recursive: true });
      return { before, after };
    };
    expect(await inChild(program, { input: { module, how } })).toEqual({
      before: [1, 1],
      after: [0, 0],
    });
  },
);

test('a shutdown while the Workers start is no failure', async () => {
  const program = async ({ Reactor, runOnAllCores, gracefulShutdown }, module) => {
    const reactor = new Reactor();
    const shutdown = gracefulShutdown(reactor);
    const starting = runOnAllCores(reactor, module, { port: 0, workers: 2, data: 'slow' });
    reactor.setTimeout(() => shutdown.start(), 1);
    const [group] = await Promise.all([starting, reactor.run()]);
    return [group.size, group.shutdown === shutdown, (await shutdown.done).forced];
  };
  expect(await inChild(program, { input: module })).toEqual([0, true, false]);
});

test('Workers shut down with no fd free', async () => {
  const program = async ({ Reactor, runOnAllCores, core }, module) => {
    const reactor = new Reactor();
    const { shutdown } = await runOnAllCores(reactor, module, { port: 0, workers: 2 });
    const { done } = shutdown;
    core.setFdLimit(3);
    process.kill(process.pid, 'SIGTERM');
    await reactor.run();
    core.setFdLimit(64);
    return done;
  };
  expect(await inChild(program, { input: module })).toMatchObject({ forced: false, workers: 0 });
});
