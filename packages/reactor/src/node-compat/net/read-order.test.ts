import { expect, test } from '@jest/globals';
import { sameUnderFlag, testSameUnderFlag } from '../fixtures/differential';
import { kit } from '../fixtures/socket-kit';

const scenarios = {
  'a reset that arrives with the last data is an end': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    client.on('data', trace('client', client));
    // Both ends must be idle, or the client would meet the reset as it connects.
    await new Promise(setImmediate);
    peer.write('answer');
    peer.resetAndDestroy();
  },
  'a reset that the data provokes is an error': async ({ pair, trace }) => {
    const [client, peer] = await pair();
    trace('client', client);
    client.on('data', () => peer.resetAndDestroy());
    peer.write('answer');
  },
  'sockets are read between a timer and its immediates': async ({ pair, log }) => {
    const [client, peer] = await pair();
    peer.on('data', () => log('data'));
    setTimeout(() => {
      client.end('x');
      setImmediate(log, 'immediate');
    }, 1);
  },
  'an overdue timer comes before a socket that is ready': async ({ pair, log }) => {
    const [client, peer] = await pair();
    peer.on('data', () => log('data'));
    setImmediate(() => {
      client.end('x');
      setTimeout(log, 1, 'timer');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
    });
  },
  'no chunk is over 64 KiB': async ({ pair, when, big, log }) => {
    const [client, peer] = await pair();
    let largest = 0;
    peer.on('data', ({ length }) => (largest = Math.max(largest, length)));
    client.end(big);
    await when(peer, 'end');
    log(largest, peer.bytesRead);
  },
  'a read that fills its buffer is followed by another at once': async ({ pair, log }) => {
    const callback = (count) => {
      log('read', count);
      process.nextTick(log, 'tick');
      setImmediate(log, 'immediate');
    };
    const [, peer] = await pair({}, { onread: { buffer: Buffer.alloc(2), callback } });
    peer.end('abcde');
  },
  'waiting datagrams all come before an immediate': async ({ require, when, host, log }) => {
    const socket = require('node:dgram').createSocket('udp4', (message) => {
      log(String(message));
      process.nextTick(log, 'tick');
      setImmediate(log, 'immediate');
      if (String(message) === 'c') socket.close();
    });
    await when(socket.bind(0, host), 'listening');
    for (const text of 'abcd') socket.send(text, socket.address().port, host);
  },
  'a Unix server hears of a connection before its client': async (tools) => {
    const { net, when, directory, log } = tools;
    const server = net.createServer((peer) => log('connection', peer.end() && !server.close()));
    await when(server.listen(`${directory}/order.sock`), 'listening');
    await new Promise(setImmediate);
    net.connect(server.address(), () => log('connect'));
  },
  'ticks run after a piece of body, before the parser goes on': async (tools) => {
    const { net, http, serve, log } = tools;
    const server = http.createServer((request, response) => {
      log(request.method);
      request.on('data', (chunk) => log(String(chunk), request.complete));
      request.on('end', () => log('end', request.method, response.end().finished));
    });
    const client = net.connect(await serve(server)).resume();
    const rest = ' / HTTP/1.1\r\nHost: a\r\n';
    client.end(`POST${rest}Content-Length: 2\r\n\r\nabGET${rest}\r\n`);
    client.on('close', () => server.close());
  },
};

testSameUnderFlag(scenarios, { kit });

test.each(['parking', 'epoll'])(
  'an early answer is read before a write fails, on %s',
  async (name) => {
    const program = ({ log, require }) => {
      const net = require('node:net');
      const server = net.createServer((peer) => {
        peer.once('data', () => peer.write('too large', () => peer.destroy()));
        server.close();
      });
      server.listen(0, '127.0.0.1', () => {
        const client = net.connect(server.address().port, '127.0.0.1');
        client.on('data', (data) => log(`${data}`)).on('error', () => {});
        client.write(Buffer.alloc(16 << 20));
      });
    };
    expect(await sameUnderFlag(program, { env: { PSELECT_POLLER: name } })).toEqual(['too large']);
  },
);
