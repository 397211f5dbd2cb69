import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

/** Shuts down beside a shell that traps SIGTERM, and that otherwise lives until stdin ends. */
async function withChild({ Reactor, gracefulShutdown, spawn }, { trap, detached, deadline }) {
  const reactor = new Reactor();
  const script = `trap '${trap}' TERM; echo ready; read line`;
  const child = spawn(reactor, 'sh', ['-c', script], { detached, stdio: ['pipe', 'pipe', 2] });
  const shutdown = gracefulShutdown(reactor, { deadline });
  const { done } = shutdown;
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
    shutdown.start();
  });
  await reactor.run();
  await reactor.run(() => child.exited);
  return { ...(await done), output, status: child.status, detached: child.detached };
}

test('a child gets SIGTERM, and its last output is read', async () => {
  const result = await inChild(withChild, { input: { trap: 'echo bye; exit 3' } });
  expect(result).toMatchObject({ forced: false, output: 'ready\nbye\n', status: { code: 3 } });
});

test('a child that ignores SIGTERM is killed at the deadline', async () => {
  const result = await inChild(withChild, { input: { trap: '', deadline: 20 } });
  expect(result).toMatchObject({ forced: 'deadline', children: 1, detached: false });
});

test('a detached child gets no signal', async () => {
  const result = await inChild(withChild, { input: { trap: 'exit 3', detached: true } });
  expect(result).toMatchObject({ forced: false, status: { code: 1 }, detached: true });
});

test('a task still answers a datagram, and hears the answer to its own', async () => {
  const result = await inChild(async ({ Reactor, TaskQueue, gracefulShutdown, bindDatagram }) => {
    const reactor = new Reactor();
    const server = await bindDatagram(reactor, { port: 0 });
    const client = await bindDatagram(reactor, { port: 0 });
    await client.connect(server.address);
    let answer;
    server.on('message', () =>
      new TaskQueue(reactor).add(async () => {
        gracefulShutdown(reactor).start();
        await reactor.sleep(1);
        server.send('answer', client.address);
        answer = await new Promise((resolve) => client.once('message', resolve));
      }),
    );
    client.send('question');
    await reactor.run();
    return [String(answer.data), server.closed, client.closed];
  });
  expect(result).toEqual(['answer', true, true]);
});

test('a connection whose listener closed earlier stops reading before tasks finish', async () => {
  const result = await inChild(
    async ({ Reactor, TaskQueue, gracefulShutdown, listen, connect }) => {
      const reactor = new Reactor();
      const shutdown = gracefulShutdown(reactor, { deadline: 2000 });
      const listener = await listen(reactor, { port: 0 }, async (conn) => {
        listener.close();
        const last = new TaskQueue(reactor).add(() => conn.read());
        shutdown.start();
        await last;
      });
      await connect(reactor, listener.address);
      const { done } = shutdown;
      await reactor.run();
      return done;
    },
  );
  expect(result.forced).toBe(false);
});

test("a rejection in a child's or a shutdown's listener is the reactor's error", async () => {
  const errors = await inChild(async ({ Reactor, gracefulShutdown, spawn }) => {
    const errors = [];
    const reactor = new Reactor().on('error', (error) => errors.push(error.message));
    const shutdown = gracefulShutdown(reactor);
    shutdown.on('start', () => Promise.reject(new Error('start')));
    spawn(reactor, 'sleep', ['20']).on('exit', () => Promise.reject(new Error('exit')));
    await reactor.run(() => (shutdown.start(), shutdown.done));
    return errors;
  });
  expect(errors).toEqual(['start', 'exit']);
});

test('the start of a line whose rest a shutdown dropped is not taken for a line', async () => {
  const seen = await inChild(
    async ({ Reactor, LineDecoder, gracefulShutdown, listen, connect }) => {
      const reactor = new Reactor();
      const seen = [];
      const listener = await listen(reactor, { port: 0 }, async (conn) => {
        new LineDecoder().attach(conn, (line) => {
          seen.push(line);
          reactor.setTimeout(() => {
            gracefulShutdown(reactor).start();
            client.end(':42\n');
          }, 0);
        });
        await new Promise((resolve) => conn.once('end', resolve));
      });
      const client = await connect(reactor, listener.address);
      client.write('PING\nDEL user');
      await reactor.run();
      return seen;
    },
  );
  expect(seen).toEqual(['PING']);
});

test('closing the reactor under a task that was cut off is no unhandled rejection', async () => {
  const report = await inChild(async ({ Reactor, TaskQueue, gracefulShutdown }) => {
    const reactor = new Reactor();
    new TaskQueue(reactor).add(() => reactor.sleep(60_000));
    const shutdown = gracefulShutdown(reactor, { deadline: 1 });
    const { done } = shutdown;
    shutdown.start();
    await reactor.run();
    reactor.close();
    return done;
  });
  expect(report).toMatchObject({ forced: 'deadline', tasks: 1 });
});
