import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { sameUnderFlag, testSameUnderFlag } from '../fixtures/differential';

const kit = ({ log, require }) => {
  const { once } = require('node:events');
  const { createSocket } = require('node:dgram');
  const host = '127.0.0.1';
  const bound = async (options, address = host) => {
    const socket = createSocket({ type: 'udp4', ...options }).bind(0, address);
    await once(socket, 'listening');
    return [socket, socket.address().port];
  };
  const send = (socket, ...args) =>
    new Promise((resolve) => socket.send(...args, (error, size) => resolve(error ?? size)));
  const show = (error) => log(error.code, error.errno, error.syscall, Object.keys(error));
  return { once, createSocket, host, bound, send, show };
};

testSameUnderFlag(
  {
    'every form of message arrives whole': async ({ log, bound, send, once, host }) => {
      const [socket, port] = await bound();
      const bytes = new Uint8Array([1, 2, 3, 4]);
      const forms = [
        ['héllo'],
        [bytes, 1, 2],
        [new DataView(bytes.buffer, 1)],
        [new Uint16Array(bytes.buffer)],
        [['a', bytes, '']],
        [Buffer.alloc(65507, 7)],
      ];
      for (const form of forms) {
        const arrival = once(socket, 'message');
        log(await send(socket, ...form, port, host));
        const [data, from] = await arrival;
        log(data.subarray(0, 8), { ...from, port: from.port === port });
      }
      socket.close();
    },

    'empty datagrams arrive': async ({ log, bound, send, once, host }) => {
      for (const empty of ['', []]) {
        const [socket, port] = await bound();
        const [size, [data]] = await Promise.all([
          send(socket, empty, port, host),
          once(socket, 'message'),
        ]);
        log(size, data);
        socket.close();
      }
    },

    'IPv6 works, where the machine has it': async ({ log, require, bound, send, once }) => {
      const addresses = Object.values(require('node:os').networkInterfaces()).flat();
      if (!addresses.some(({ address }) => address === '::1')) return log('no IPv6');
      const [socket, port] = await bound({ type: 'udp6' }, '::1');
      socket.send('six', port, '::1');
      log({ ...(await once(socket, 'message'))[1], port: 0 });
      log((await send(socket, 'x', port, '127.0.0.1')).code);
      socket.close();
    },

    'a burst arrives in order, until close': async ({ log, bound, host }) => {
      const [socket, port] = await bound();
      socket.on('message', (data) => log(`${data}`, `${data}` === '3' && !socket.close()));
      socket.on('close', () => log('close'));
      for (let n = 0; n < 6; n++) socket.send(`${n}`, port, host);
    },

    'failed sends have Node’s errors': async ({ bound, send, show, host }) => {
      const [socket, port] = await bound();
      show(await send(socket, Buffer.alloc(70_000), port, host));
      show(await send(socket, 'x', port, '::1'));
      socket.close();
    },

    'a port in use is an error': async ({ bound, createSocket, once, show, host }) => {
      const [socket, port] = await bound();
      const second = createSocket('udp4').bind(port, host);
      show(...(await once(second, 'error')));
      for (const each of [socket, second]) each.close();
    },

    'a connected socket sends, and hears of a refusal': async (kit) => {
      const { log, bound, send, once, show, host } = kit;
      const [[client], [server, port]] = [await bound(), await bound()];
      await new Promise((resolve) => client.connect(port, host, resolve));
      log(client.remoteAddress().port === port, await send(client, 'hello'));
      log(`${(await once(server, 'message'))[0]}`);
      await once(server.close(), 'close');
      client.send('anyone?');
      show(...(await once(client, 'error')));
      client.disconnect();
      log(await send(client, 'x', port, host));
      client.close();
    },

    'options reach the socket': async ({ log, bound, host }) => {
      const [socket] = await bound({ reuseAddr: true, recvBufferSize: 10_000 });
      socket.setSendBufferSize(12_000);
      log(socket.getRecvBufferSize(), socket.getSendBufferSize(), socket.setBroadcast(true));
      log(socket.setTTL(9), socket.setMulticastTTL(0), socket.setMulticastLoopback(true));
      socket.setMulticastInterface(host);
      log(socket.getSendQueueSize(), socket.getSendQueueCount());
      socket.close();
    },

    'a signal closes a socket, and so does disposal': async ({ log, bound, once }) => {
      const controller = new AbortController();
      const [disposed] = await bound();
      const [signalled] = await bound({ signal: controller.signal });
      controller.abort();
      log(await once(signalled, 'close'), await disposed[Symbol.asyncDispose]());
    },

    'messages keep the context of the socket’s creation': async (kit) => {
      const { log, require, createSocket, host } = kit;
      const storage = new (require('node:async_hooks').AsyncLocalStorage)();
      const socket = storage.run('created', () => createSocket('udp4'));
      socket.on('message', () => log(storage.getStore(), !socket.close()));
      const sendOne = () => socket.send('x', socket.address().port, host);
      storage.run('bound', () => socket.bind(0, host, sendOne));
    },

    'an unref’d socket receives, but lets the process go': async (kit) => {
      const { log, bound, createSocket, host } = kit;
      createSocket('udp4').unref().bind(0, host);
      const [socket, port] = await bound();
      socket.unref().ref();
      socket.on('message', () => log('message', socket.unref() === socket));
      socket.send('x', port, host);
    },
  },
  { kit },
);

test('cluster workers receive on a shared socket', async () => {
  const program = ({ log, require }) => {
    const cluster = require('node:cluster');
    const socket = require('node:dgram').createSocket('udp4');
    if (cluster.isPrimary) return socket.close(() => cluster.fork().on('exit', log));
    socket.on('message', (data) => log(`${data}`, !cluster.worker.disconnect()));
    socket.bind(0, '127.0.0.1', () => socket.send('shared', socket.address().port, '127.0.0.1'));
  };
  expect(await sameUnderFlag(program)).toEqual(['shared false', '0 null']);
});

test('a socket is in libuv’s epoll set only without the flag', async () => {
  const program = async ({ require }) => {
    const { readdirSync, readFileSync } = require('node:fs');
    const socket = require('node:dgram').createSocket('udp4');
    socket.bind(0, '127.0.0.1', () => socket.send('x', socket.address().port, '127.0.0.1'));
    await require('node:events').once(socket, 'message');
    const state = Object.getOwnPropertySymbols(socket).find((key) => socket[key]?.handle);
    const entry = new RegExp(`^tfd: +${socket[state].handle.fd} `, 'm');
    const watched = readdirSync('/proc/self/fdinfo').some((fd) => {
      const file = `/proc/self/fdinfo/${fd}`;
      return require('node:fs').existsSync(file) && entry.test(readFileSync(file, 'utf8'));
    });
    socket.close();
    return watched;
  };
  const run = (...flags) => inChild(program, { nodeFlags: ['--no-deprecation', ...flags] });
  expect(await Promise.all([run(), run('--import', 'pselect/register')])).toEqual([true, false]);
});

test('queued sends are counted, sent in order, and report their failures', async () => {
  const program = async ({ log, require }) => {
    const { once } = require('node:events');
    const socket = require('node:dgram').createSocket('udp4');
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    socket.connect(socket.address().port, '127.0.0.1');
    await once(socket, 'connect');
    const received = [];
    socket.on('message', (data) => {
      if (received.push(`${data}`) < 2) return;
      log(received, socket.getSendQueueCount());
      socket.send(Buffer.alloc(70_000), (error, size) => log(error.code, size, !socket.close()));
    });
    socket.send('one');
    socket.send(['t', 'wo']);
    log(socket.getSendQueueCount(), socket.getSendQueueSize());
  };
  const lines = await sameUnderFlag(program, { nodeFlags: ['--test-udp-no-try-send'] });
  expect(lines).toEqual(['2 6', "[ 'one', 'two' ] 0", 'EMSGSIZE 70000 false']);
});

test('a refused datagram costs later ones no more than on Node', async () => {
  const program = async ({ log, require }) => {
    const { once } = require('node:events');
    const host = '127.0.0.1';
    const [live, gone, sender] = [1, 2, 3].map(() => require('node:dgram').createSocket('udp4'));
    for (const socket of [live, gone, sender]) await once(socket.bind(0, host), 'listening');
    const { port } = gone.address();
    await once(gone.close(), 'close');
    sender.send('lost', port, host);
    sender.send('kept', live.address().port, host);
    log(`${(await once(live, 'message'))[0]}`);
    sender.connect(port, host);
    await once(sender, 'connect');
    const send = () => new Promise((resolve) => sender.send('x', (error) => resolve(error?.code)));
    log(await Promise.all([send(), send(), send()]));
    log((await once(sender, 'error'))[0].code);
    for (const socket of [live, sender]) socket.close();
  };
  expect((await sameUnderFlag(program))[0]).toBe('kept');
});
