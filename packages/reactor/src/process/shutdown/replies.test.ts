// Work that is under way when a shutdown starts gets to reply, or is counted.
import { expect, test } from '@jest/globals';
import { certificate } from '#test/certificate';
import { inChild } from '#test/child';
import { testWith } from '#test/tools';

const CLEAN = { forced: false, connections: 0, unsentBytes: 0, tasks: 0, children: 0, workers: 0 };

/** An upload and a reply that both straddle the start, beside a connection that is kept alive. */
async function http({ Reactor, gracefulShutdown, listen, toDuplex, require }, tls) {
  const { createServer, request, Agent } = require(tls ? 'node:https' : 'node:http');
  const { text } = require('node:stream/consumers');
  const reactor = new Reactor();
  const shutdown = gracefulShutdown(reactor, { deadline: 30_000 });
  const app = createServer({ ...tls }, async (req, res) => {
    if (req.url === '/quick') return res.end();
    shutdown.start();
    res.write(await text(req));
    setTimeout(() => res.end(' done'), 700);
  });
  const server = await listen(
    reactor,
    { port: 0 },
    (c) => void app.emit('connection', toDuplex(c)),
  );
  const open = (path) => {
    const agent = new Agent({ keepAlive: true });
    const req = request({ ...server.address, path, method: 'POST', agent, ca: tls?.cert });
    return [req, new Promise((resolve) => req.on('response', (res) => resolve(text(res))))];
  };
  const running = reactor.run();
  const [quick, answered] = open('/quick');
  quick.end();
  await answered;
  const [slow, reply] = open('/slow');
  slow.write('up');
  shutdown.on('start', () => setTimeout(() => slow.end('load'), 20));
  await running;
  return { reply: await reply, report: await shutdown.done };
}

test('node:http on toDuplex finishes its requests', async () => {
  expect(await inChild(http)).toEqual({ reply: 'upload done', report: CLEAN });
});

testWith('openssl')('node:https on toDuplex finishes its requests', async () => {
  const result = await inChild(http, { input: certificate() });
  expect(result).toEqual({ reply: 'upload done', report: CLEAN });
});

testWith('openssl')(
  'node:tls on toDuplex gets to reply, and an idle client is let go',
  async () => {
    const program = async ({ Reactor, gracefulShutdown, listen, toDuplex, require }, keys) => {
      const tls = require('node:tls');
      const { once } = require('node:events');
      const reactor = new Reactor();
      const shutdown = gracefulShutdown(reactor, { deadline: 30_000 });
      const app = tls.createServer(keys, (socket) =>
        socket.on('data', (request) => {
          if (String(request) === 'hello') return socket.write('hi');
          shutdown.start();
          setTimeout(() => socket.write('reply'), 700);
        }),
      );
      const server = await listen(
        reactor,
        { port: 0 },
        (c) => void app.emit('connection', toDuplex(c)),
      );
      const running = reactor.run();
      const idle = tls.connect({ ...server.address, ca: keys.cert });
      await (idle.write('hello'), once(idle, 'data'));
      // It goes out with the end of the handshake.
      const client = tls.connect({ ...server.address, ca: keys.cert });
      client.write('request');
      const [reply] = await once(client, 'data');
      await running;
      return { reply: String(reply), report: await shutdown.done };
    };
    expect(await inChild(program, { input: certificate() })).toEqual({
      reply: 'reply',
      report: CLEAN,
    });
  },
);

test('what a stream from toDuplex still buffers is counted when it is cut off', async () => {
  const report = await inChild(
    async ({ Reactor, Connection, gracefulShutdown, toDuplex, core }) => {
      const reactor = new Reactor();
      const conn = new Connection(reactor, core.socketpair()[0]);
      const stream = toDuplex(conn);
      for (let i = 0; i < 4; i++) stream.write(Buffer.alloc(1 << 20));
      const shutdown = gracefulShutdown(reactor, { deadline: 20 });
      const { done } = shutdown;
      shutdown.start();
      await reactor.run();
      return { ...(await done), unsentBytes: (await done).unsentBytes + conn.bytesWritten };
    },
  );
  expect(report).toEqual({ ...CLEAN, forced: 'deadline', connections: 1, unsentBytes: 4 << 20 });
});

test.each(['data', 'attach'])('an async %s listener gets to reply', async (style) => {
  const program = async ({ Reactor, LineDecoder, gracefulShutdown, listen, require }, style) => {
    const reactor = new Reactor();
    const shutdown = gracefulShutdown(reactor);
    const server = await listen(reactor, { port: 0 }, (conn) => {
      const answer = async () => {
        shutdown.start();
        await reactor.sleep(20);
        conn.write('reply');
      };
      if (style === 'data') conn.on('data', answer);
      else new LineDecoder().attach(conn, answer);
    });
    const client = require('node:net').connect(server.address);
    client.write('request\n');
    const [reply] = await Promise.all([
      require('node:stream/consumers').text(client),
      reactor.run(),
    ]);
    return { reply, report: await shutdown.done };
  };
  expect(await inChild(program, { input: style })).toEqual({ reply: 'reply', report: CLEAN });
});

test.each([
  [30_000, { ...CLEAN, replied: true }],
  [5, { ...CLEAN, forced: 'deadline', tasks: 1, replied: false }],
])('an async datagram handler replies or is counted (deadline %d)', async (deadline, expected) => {
  const program = async ({ Reactor, bindDatagram, gracefulShutdown, core }, deadline) => {
    const reactor = new Reactor();
    const shutdown = gracefulShutdown(reactor, { deadline });
    const { done } = shutdown;
    let handled;
    const handle = async ({ data, from }) => {
      shutdown.start();
      await (deadline > 5 ? reactor.sleep(20) : done);
      server.send(data, from);
    };
    const server = await bindDatagram(reactor, { port: 0 }, (it) => (handled = handle(it)));
    const client = core.socket(core.AF_INET, core.SOCK_DGRAM);
    core.sendmsg(client, [Buffer.from('x')], { to: server.address });
    await reactor.run();
    await handled;
    return { ...(await done), replied: core.recv(client, Buffer.alloc(1)) === 1 };
  };
  expect(await inChild(program, { input: deadline })).toEqual(expected);
});

test('a handler whose client has hung up is waited for', async () => {
  const result = await inChild(async ({ Reactor, connect, gracefulShutdown, lines, listen }) => {
    const reactor = new Reactor();
    const shutdown = gracefulShutdown(reactor);
    let finished = false;
    const server = await listen(reactor, { path: `\0pselect-${process.pid}` }, async (conn) => {
      for await (const line of lines(conn)) {
        while (!conn.closed) await reactor.sleep(1);
        shutdown.start();
        await reactor.sleep(20);
        finished = line;
      }
    });
    const client = await connect(reactor, server.address);
    client.write('job\n');
    client.destroy();
    await reactor.run();
    return finished;
  });
  expect(result).toBe('job');
});

test('pipelined requests are all answered, and the last reply closes', async () => {
  const replies = await inChild(
    async ({ Reactor, gracefulShutdown, listen, toDuplex, require }) => {
      const reactor = new Reactor();
      const shutdown = gracefulShutdown(reactor);
      const app = require('node:http').createServer((_, res) => {
        shutdown.start();
        setTimeout(() => res.end(), 20);
      });
      const server = await listen(
        reactor,
        { port: 0 },
        (c) => void app.emit('connection', toDuplex(c)),
      );
      const client = require('node:net').connect(server.address);
      client.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(2));
      const [text] = await Promise.all([
        require('node:stream/consumers').text(client),
        reactor.run(),
      ]);
      return text.match(/Connection: .*/g);
    },
  );
  expect(replies).toEqual(['Connection: keep-alive', 'Connection: close']);
});
