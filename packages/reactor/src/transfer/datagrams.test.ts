import { networkInterfaces } from 'node:os';
import { expect, test } from '@jest/globals';
import { recvmsg, SOL_SOCKET } from '@pselect/core';
import { startProgram } from '#test/child';
import { bindDatagram } from '../index';
import { newReactor, poll } from '../loop/fixtures/resources';

const hasIpv6 = networkInterfaces().lo?.some(({ address }) => address === '::1');
const testWithIpv6 = hasIpv6 ? test : test.skip;
const numbers = (count) => Array.from({ length: count }, (_, index) => String(index));

/** Reads what has reached a socket, with no turn of the loop. */
function drain({ fd }) {
  const [buffer, texts] = [Buffer.alloc(100), []];
  for (let got; typeof (got = recvmsg(fd, buffer)) !== 'number';)
    texts.push(buffer.toString('utf8', 0, got.length));
  return texts;
}

/** A server that has just been busy, with ten numbered messages waiting for it. */
async function busy(options = {}, transfer = 'aio') {
  const reactor = newReactor({ transfer });
  const server = await bindDatagram(reactor, { port: 0, ...options });
  const client = await bindDatagram(reactor, { host: options.host, port: 0 });
  const ignore = () => undefined;
  server.on('message', ignore);
  for (const text of 'ab') client.send(text, server.address);
  reactor.runOnce();
  server.off('message', ignore);
  for (const text of numbers(10)) client.send(text, server.address);
  /** Takes a turn, in which the handler gets each message and its number. */
  const serve = (handler) => {
    server.on('message', (message) => void handler(message, Number(message.data)));
    reactor.runOnce();
  };
  return { reactor, server, client, serve };
}

test.each([
  ['aio', true],
  ['plain', false],
])('under %s, messages are read ahead: %s', async (transfer, ahead) => {
  const { server, serve } = await busy({}, transfer);
  serve(() => server.pause());
  expect(drain(server)).toEqual(ahead ? [] : numbers(10).slice(1));
});

test('a socket whose fd was taken reads nothing ahead', async () => {
  const { server, serve } = await busy();
  const { fd } = server;
  serve(() => server.pause());
  expect(drain({ fd })).toEqual(numbers(10).slice(1));
});

test('a handler may reuse its buffer and change an address', async () => {
  const { server, client, serve } = await busy();
  const [buffer, senders] = [Buffer.alloc(1), []];
  serve(({ data, from }) => {
    senders.push({ ...from });
    server.send(buffer.fill(data), from);
    Object.assign(from, { host: '127.0.0.2', port: 1 });
  });
  expect(drain(client)).toEqual(numbers(10));
  expect(senders).toEqual(Array(10).fill(client.address));
});

testWithIpv6.each(['::1', '::ffff:127.0.0.1'])('a batch on %s is echoed', async (host) => {
  const { server, client, serve } = await busy({ host });
  serve((message) => server.reply(message, message.data));
  expect(drain(client)).toEqual(numbers(10));
});

test('replies keep their bounds and their peers, whatever their sizes', async () => {
  const { reactor, server, client, serve } = await busy();
  const other = await bindDatagram(reactor, { port: 0 });
  const texts = ['', '', 'aa', 'bb', 'c', 'dd', 'ee', 'ff', 'gg', 'hh'];
  serve(({ from }, number) => server.send(texts[number], number === 7 ? other.address : from));
  expect([drain(client), drain(other)]).toEqual([texts.toSpliced(7, 1), ['ff']]);
});

test('replies that the kernel will not take as a run go one by one', async () => {
  const SO_NO_CHECK = 11;
  const { server, client, serve } = await busy();
  server.setOption(SOL_SOCKET, SO_NO_CHECK, true);
  serve((message) => server.reply(message, message.data));
  expect(drain(client)).toEqual(numbers(10));
});

test('messages in a batch may be empty or cut short', async () => {
  const { server, client, serve } = await busy({ maxMessageSize: 2 });
  for (const text of ['', 'ab', 'abc']) client.send(text, server.address);
  const seen = [];
  serve(({ data, truncated }) => seen.push(`${data} ${truncated}`));
  expect(seen.slice(10)).toEqual([' false', 'ab false', 'ab true']);
});

test('what was read ahead of a pause comes after resume, before what is newer', async () => {
  const { reactor, server, client, serve } = await busy();
  const seen = [];
  serve(({ data }, number) => (seen.push(String(data)), number % 4 === 2 && server.pause()));
  poll(reactor, 2);
  expect(seen).toEqual(numbers(3));
  server.resume();
  poll(reactor, 2);
  expect(seen).toEqual(numbers(7));
  client.send('10', server.address);
  server.resume();
  poll(reactor, 2);
  expect(seen).toEqual(numbers(11));
});

test('for await gets what was read ahead for a listener that has left', async () => {
  const { reactor, server } = await busy();
  const seen = [];
  server.once('message', ({ data }) => seen.push(String(data)));
  reactor.runOnce();
  await reactor.run(async () => {
    for await (const { data } of server) if (seen.push(String(data)) === 10) break;
  });
  expect(seen).toEqual(numbers(10));
});

test.each(['close', 'destroy'])('%s in a handler loses no earlier reply', async (method) => {
  const { server, client, serve } = await busy();
  serve(
    (message, number) => (server.reply(message, message.data), number === 4 && server[method]()),
  );
  expect(drain(client)).toEqual(numbers(5));
});

test("another socket's message overtakes no reply", async () => {
  const { server, client, serve } = await busy();
  serve(({ data, from }, number) => (number % 3 === 2 ? client : server).send(data, from));
  expect(drain(client)).toEqual(numbers(10));
});

test('slow handlers do not add up to delay a reply', async () => {
  const { server, client, serve } = await busy();
  let arrived;
  serve((message, number) => {
    if (number === 2) arrived = drain(client);
    server.reply(message, message.data);
    if (number === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  });
  expect(arrived).toContain('0');
});

test('a reply that fails is reported by its address, and costs no other', async () => {
  const { server, client, serve } = await busy();
  const failed = new Promise((resolve) => server.once('error', resolve));
  serve(({ data, from }, number) => server.send(data, number === 4 ? { ...from, port: 0 } : from));
  expect(drain(client)).toEqual(numbers(10).toSpliced(4, 1));
  expect(await failed).toMatchObject({ code: 'EINVAL', syscall: 'sendmsg', address: '127.0.0.1' });
});

test.each(['exit', 'crash', 'signal'])('replies go out before a handler’s %s', async (ending) => {
  const witness = await bindDatagram(newReactor(), { port: 0 });
  const program = async ({ Reactor, bindDatagram }, { ending, to }) => {
    const reactor = new Reactor({ transfer: 'aio' });
    const socket = await bindDatagram(reactor, { port: 0 }, ({ data: [number] }) => {
      socket.send(String(number), to);
      if (number < 40) return;
      if (ending === 'exit') process.exit();
      if (ending === 'signal') process.kill(process.pid, 'SIGKILL');
      reactor.stop();
      socket.pause();
      throw new Error('bug');
    });
    for (let i = 0; i < 50; i++) socket.send(Uint8Array.of(i), socket.address);
    await reactor.run();
  };
  await startProgram(program, { input: { ending, to: witness.address } }).exited;
  expect(drain(witness)).toEqual(numbers(41));
});
