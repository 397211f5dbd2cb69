import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from '@jest/globals';
import { inChild, resultOf, startProgram } from '#test/child';

const NOTHING = { connections: 0, unsentBytes: 0, tasks: 0, children: 0, workers: 0 };
const SIZE = 8 << 20;

/** Its task ends when stdin does, and its reply is more than the kernel takes at once. */
async function server({ Reactor, TaskQueue, gracefulShutdown, listen }, input) {
  const { size, style = 'events', deaf, ...options } = input;
  const reactor = new Reactor();
  const tasks = new TaskQueue(reactor);
  const work = (signal) => {
    console.log('working');
    return new Promise((resolve, reject) => {
      process.stdin.resume().on('end', () => resolve(Buffer.alloc(size)));
      signal.onabort = () => reject(signal.reason);
    });
  };
  const handlers = {
    events: (conn) => conn.on('data', async () => conn.write(await tasks.add(work))),
    async: async (conn) => {
      while (await conn.read()) conn.write(await tasks.add(work));
    },
  };
  const listener = await listen(reactor, { port: 0 }, handlers[style]);
  listener.on('close', () => console.log('closed'));
  const shutdown = gracefulShutdown(reactor, options);
  reactor.setInterval(() => {}, 1000);
  console.log(`port ${listener.address.port}`);
  const report = deaf ? undefined : shutdown.done;
  await reactor.run();
  process.stdin.destroy();
  return report;
}

async function interrupted(input, signal = 'SIGTERM') {
  const program = startProgram(server, { input: { size: SIZE, ...input } });
  const port = Number((await program.output(/port (\d+)/))[1]);
  const client = connect(port, '127.0.0.1').on('error', () => {});
  client.write('?');
  await program.output(/working/);
  program.child.kill(signal);
  await program.output(/closed/);
  return { program, port, client };
}

test.each([
  ['SIGTERM', 'events'],
  ['SIGINT', 'async'],
])('%s refuses new clients, and a task still replies in full (%s)', async (signal, style) => {
  const { program, port, client } = await interrupted({ style }, signal);
  const [refusal] = await once(connect(port, '127.0.0.1'), 'error');
  expect(refusal.code).toBe('ECONNREFUSED');
  program.child.stdin.end();
  expect(Buffer.concat(await client.toArray()).length).toBe(SIZE);
  expect(await resultOf(program)).toEqual({ ...NOTHING, forced: false });
});

test.each(['events', 'async'])('the deadline cuts off a stuck task (%s)', async (style) => {
  const { program, client } = await interrupted({ deadline: 20, style });
  const expected = { ...NOTHING, forced: 'deadline', connections: 1, tasks: 1 };
  expect(await resultOf(program)).toEqual(expected);
  client.destroy();
});

test('a second signal cuts off a client that does not read, and says so on stderr', async () => {
  const { program, client } = await interrupted({ deaf: true });
  program.child.stdin.end();
  await once(client, 'readable');
  program.child.kill('SIGINT');
  const { code, stderr } = await program.exited;
  client.destroy();
  expect(code).toBe(0);
  expect(stderr).toMatch(/^pselect: .* second signal; cut off 1 connection\(s\), \d+ unsent.*\n$/);
});

test('it does not keep the loop running, and gives the signals back when done', async () => {
  const end = await startProgram(async ({ Reactor, gracefulShutdown }) => {
    const reactor = new Reactor();
    const shutdown = gracefulShutdown(reactor);
    await reactor.run();
    shutdown.on('done', ({ forced }) => console.log(forced));
    await reactor.run(() => (shutdown.start(), shutdown.done));
    process.kill(process.pid, 'SIGTERM');
    await new Promise((resolve) => setTimeout(resolve, 3000));
  }).exited;
  expect(end).toMatchObject({ signal: 'SIGTERM', stdout: 'false\n', stderr: '' });
});

test('a task may go on using an outgoing connection', async () => {
  const reply = await inChild(
    async ({ Reactor, TaskQueue, gracefulShutdown, connect, require }) => {
      const echo = require('node:net').createServer((socket) => socket.pipe(socket));
      await new Promise((resolve) => echo.listen(0, '127.0.0.1', resolve).unref());
      const reactor = new Reactor();
      let reply;
      reactor.defer(async () => {
        const database = await connect(reactor, { port: echo.address().port });
        new TaskQueue(reactor).add(async () => {
          gracefulShutdown(reactor).start();
          await reactor.sleep(1);
          database.write('row');
          reply = String(await database.read());
        });
      });
      await reactor.run();
      return reply;
    },
  );
  expect(reply).toBe('row');
});

test('a shutdown started before run() ends that run', async () => {
  const report = await inChild(async ({ Reactor, gracefulShutdown, listen }) => {
    const reactor = new Reactor();
    await listen(reactor, { port: 0 }, () => {});
    reactor.setInterval(() => {}, 1000);
    const shutdown = gracefulShutdown(reactor);
    shutdown.start();
    await reactor.run();
    return shutdown.done;
  });
  expect(report.forced).toBe(false);
});

test('bad options are named, and leave no signal watched', async () => {
  const end = await startProgram(async ({ Reactor, gracefulShutdown }) => {
    const reactor = new Reactor();
    for (const bad of [{ deadline: -1 }, { signals: 'SIGINT' }, { signals: ['SIGINT', 'SIGNO'] }]) {
      try {
        gracefulShutdown(reactor, bad);
      } catch (error) {
        console.log(error.message);
      }
    }
    process.kill(process.pid, 'SIGINT');
    await new Promise((resolve) => setTimeout(resolve, 3000));
  }).exited;
  expect(end.stdout).toMatch(/^deadline must.*\nsignals must.*\n.*SIGNO/);
  expect(end.signal).toBe('SIGINT');
});

test.each([
  ['another sender is a forwarded copy', true, false],
  ['the same sender forces', false, 'signal'],
])('the same signal at once from %s', async (_, input, forced) => {
  const program = async ({ Reactor, TaskQueue, gracefulShutdown, core, require }, forward) => {
    const reactor = new Reactor();
    // Real-time signals do not merge, so both can be sent before the loop runs.
    const number = core.signalNumber('SIGRTMIN+1');
    const { done } = gracefulShutdown(reactor, { signals: [number] });
    let count = 0;
    const both = new Promise((resolve) =>
      reactor.onSignal(number, () => ++count === 2 && resolve()),
    );
    new TaskQueue(reactor).add(() => both);
    process.kill(process.pid, number);
    if (forward) require('node:child_process').execSync(`kill -${number} ${process.pid}`);
    else process.kill(process.pid, number);
    await reactor.run();
    return done;
  };
  expect((await inChild(program, { input })).forced).toBe(forced);
});
