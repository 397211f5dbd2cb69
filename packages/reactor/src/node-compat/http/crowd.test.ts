// Requests that arrive together are handled as a batch, whose responses are held back briefly.
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { startProgram } from '#test/child';
import { testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

function withCrowd(tools, { net, http, serve, when, readAll, digest, ...rest }) {
  /** Sends a request on each of many connections in one go, and logs the distinct answers. */
  async function crowd(
    handler,
    { request = 'GET / HTTP/1.0\r\n\r\n', size = 40, prepare, quiet } = {},
  ) {
    const server = http.createServer(handler);
    const address = await serve(server);
    const clients = [];
    while (clients.length < size) {
      const client = net.connect(address);
      const [peer] = await Promise.all([when(server, 'connection'), when(client, 'connect')]);
      prepare?.(peer, server);
      clients.push(client);
    }
    for (const client of clients) client.write(request);
    const answers = await Promise.all(clients.map(readAll));
    if (!quiet)
      tools.log(new Set(answers.map((bytes) => digest(String(bytes).replace(/Date: .*/g, '')))));
    server.close();
    return answers;
  }
  return { ...rest, http, net, serve, when, crowd };
}

const scenarios = {
  'small, split and large responses arrive': async ({ crowd, big }) => {
    await crowd((req, res) => res.end('small'));
    await crowd((req, res) => res.write('a', () => res.end(Buffer.from('b'))));
    await crowd((req, res) => res.end(big.subarray(0, 100_000)));
  },
  'a response survives a destroy': ({ crowd }) =>
    crowd((req, res) => res.end('last', () => req.socket.destroy())),
  'a handler may close the other connections': async ({ crowd, log }) => {
    const peers = [];
    let count = 0;
    const handler = () => [count++, peers.forEach((peer) => peer.end())];
    await crowd(handler, { prepare: (peer) => peers.push(peer) });
    log(count);
  },
  'responses wait for a full socket buffer': ({ crowd }) =>
    crowd(
      (req, res) => {
        let left = 2000;
        const write = () => (left-- > 0 ? res.write(String(left).padEnd(4000), write) : res.end());
        write();
      },
      { size: 5 },
    ),
  'what a full socket reported as written survives a destroy': async ({ crowd, log }) => {
    const reported = [];
    const handler = ({ socket }) => {
      const index = reported.push(0) - 1;
      const write = () =>
        socket.write('x'.repeat(4000), (error) => error ?? write((reported[index] += 4000)));
      write();
      setImmediate(() => socket.destroy());
    };
    const answers = await crowd(handler, { size: 5, quiet: true });
    const sum = (sizes) => sizes.reduce((a, b) => a + b);
    log(sum(answers.map(({ length }) => length)) >= sum(reported));
  },
  'pipelined requests keep their order': ({ crowd }) =>
    crowd((req, res) => res.end(req.url), {
      request: 'GET /1 HTTP/1.1\r\nHost: x\r\n\r\nGET /2 HTTP/1.0\r\n\r\n',
    }),
  'upgrades keep their first bytes': ({ crowd }) =>
    crowd(undefined, {
      request: 'GET / HTTP/1.1\r\nHost: x\r\nConnection: upgrade\r\nUpgrade: y\r\n\r\nhead',
      prepare: (peer, server) =>
        server.removeAllListeners('upgrade').on('upgrade', (req, socket, head) => socket.end(head)),
    }),
  'a response to a client that has reset is a clientError': async ({
    http,
    net,
    serve,
    when,
    log,
  }) => {
    const server = http.createServer((req, res) => res.end('late'));
    const address = await serve(server);
    const [clients, closings, codes] = [[], [], []];
    server.on('clientError', ({ code }, peer) => (codes.push(code), peer.destroy()));
    while (clients.length < 8) {
      const client = net.connect(address);
      const [peer] = await Promise.all([when(server, 'connection'), when(client, 'connect')]);
      closings.push(new Promise((closed) => peer.on('close', closed)));
      clients.push(client);
    }
    for (const client of clients) {
      client.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n');
      client.resetAndDestroy();
    }
    await Promise.all(closings);
    log(codes);
    server.close();
  },
  'exceptions lose no response': async ({ crowd }) => {
    process.setUncaughtExceptionCaptureCallback(() => {});
    await crowd((req, res) => {
      res.end('sent');
      throw new Error('after');
    });
    process.setUncaughtExceptionCaptureCallback(null);
  },
};

testSameUnderFlag(scenarios, { kit: `(tools) => (${withCrowd})(tools, (${kit})(tools))` });

test.each(['exit', 'throw', 'kill'])(
  'a response survives the %s that follows it',
  async (input) => {
    const program = ({ require }, ending) => {
      const { execSync } = require('node:child_process');
      const server = require('node:http').createServer((req, res) =>
        res.end('last', () => {
          if (ending === 'exit') process.exit();
          else if (ending === 'kill') process.kill(process.pid);
          else throw new Error('fatal');
        }),
      );
      let count = 0;
      server.listen(0, '127.0.0.1', () => console.log(`port ${server.address().port}`));
      // Blocks until all the requests have been sent.
      server.on(
        'connection',
        () => ++count === 8 && execSync('echo blocked; cat', { stdio: 'inherit' }),
      );
    };
    const server = startProgram(program, { input, nodeFlags: ['--import', 'pselect/register'] });
    const [, port] = await server.output(/port (\d+)/);
    const clients = Array.from({ length: 8 }, () => connect(Number(port), '127.0.0.1'));
    const answers = clients.map((client) => text(client).catch(() => ''));
    await server.output(/blocked/);
    for (const client of clients) client.write('GET / HTTP/1.1\r\nHost: x\r\n\r\n');
    server.child.stdin.end();
    expect((await Promise.all(answers)).filter((answer) => answer.endsWith('last'))).toHaveLength(
      1,
    );
  },
);
