import { expect, test } from '@jest/globals';
import { certificate } from '#test/certificate';
import { inChild } from '#test/child';

const keys = certificate();

async function echo(api, { keys, mode }) {
  if (mode === 'fake timers') api.require('node:test').mock.timers.enable();
  const { VirtualClock } = await import('pselect/testing');
  const { reactor } =
    mode === 'the flag'
      ? await import('pselect/register')
      : {
          reactor: new api.Reactor(mode === 'a virtual clock' ? { clock: new VirtualClock() } : {}),
        };
  let length = 0;
  let closed;
  const listener = await api.listen(reactor, { port: 0, tls: keys }, async (connection) => {
    listener.close();
    for await (const chunk of connection) connection.write(chunk);
  });
  reactor.defer(async () => {
    const { port } = listener.address;
    const client = await api.connect(reactor, { port, tls: { ca: keys.cert } });
    client.on('data', (chunk) => (length += chunk.length)).end(Buffer.alloc(1 << 20));
    client.on('close', closed);
  });
  await Promise.all([
    new Promise((resolve) => (closed = resolve)),
    mode === 'the flag' || reactor.run(),
  ]);
  return length;
}

test.each(['nothing else', 'the flag', 'fake timers', 'a virtual clock'])(
  'an echo is complete, and the program ends, with %s',
  async (mode) => {
    const nodeFlags = mode === 'the flag' ? ['--import', 'pselect/register'] : ['--no-warnings'];
    expect(await inChild(echo, { input: { keys, mode }, nodeFlags })).toBe(1 << 20);
  },
);

test('node:tls is not loaded until it is needed', async () => {
  const program = async ({ Reactor, listen }, keys) => {
    const isLoaded = () => process.moduleLoadList.includes('NativeModule tls');
    const reactor = new Reactor();
    await listen(reactor, { port: 0 });
    const before = isLoaded();
    await listen(reactor, { port: 0, tls: keys });
    reactor.close();
    return [before, isLoaded()];
  };
  expect(await inChild(program, { input: keys })).toEqual([false, true]);
});

async function stop({ Reactor, listen, gracefulShutdown }, { keys, how }) {
  const reactor = new Reactor();
  const shutdown = gracefulShutdown(reactor, { deadline: how === 'forced' ? 500 : 20_000 });
  const listener = await listen(reactor, { port: 0, tls: keys }, async (connection) => {
    await connection.read();
    if (how === 'closed') return reactor.close();
    process.kill(process.pid, 'SIGTERM');
    await new Promise((resolve) => how === 'graceful' && listener.once('close', resolve));
    connection.write('reply');
  });
  const { port, host } = listener.address;
  const gone = (socket) =>
    new Promise((resolve) => socket.on('error', () => {}).on('close', resolve));
  const silent = process.getBuiltinModule('node:net').connect(port, host).resume();
  const client = process.getBuiltinModule('node:tls').connect({ port, host, ca: keys.cert });
  let reply = '';
  client.on('data', (chunk) => (reply += chunk)).write('?');
  const report = how === 'closed' ? undefined : shutdown.done;
  await Promise.all([reactor.run(), gone(silent), gone(client)]);
  return { reply, report: await report };
}

test('a shutdown lets a secure client finish, and drops one that has not shaken hands', async () => {
  expect(await inChild(stop, { input: { keys, how: 'graceful' } })).toMatchObject({
    reply: 'reply',
    report: { forced: false, connections: 0 },
  });
});

test('a forced shutdown counts a secure client once', async () => {
  const { report } = await inChild(stop, { input: { keys, how: 'forced' } });
  expect(report).toMatchObject({ forced: 'deadline', connections: 1 });
});

test('closing the reactor closes secure clients, and those that are shaking hands', async () => {
  expect(await inChild(stop, { input: { keys, how: 'closed' } })).toEqual({ reply: '' });
});

test('secure connections that are unref-ed let the program end', async () => {
  const program = async ({ Reactor, listen, connect }, keys) => {
    const reactor = new Reactor();
    const listener = await listen(reactor, { port: 0, tls: keys }, (it) => it.unref().write('hi'));
    let client;
    reactor.defer(async () => {
      client = await connect(reactor, { ...listener.unref().address, tls: { ca: keys.cert } });
      await client.read();
      client.unref();
    });
    await reactor.run();
    return client.closed;
  };
  expect(await inChild(program, { input: keys })).toBe(false);
});

test('a misspelt tls option does not mean plaintext without a word', async () => {
  const program = async ({ Reactor, listen, connect }) => {
    const messages = [];
    process.on('warning', ({ message }) => messages.push(message));
    const reactor = new Reactor();
    const { address } = await listen(reactor, { port: 0, tsl: {} });
    await reactor.run(() => connect(reactor, { ...address, TLS: true }));
    reactor.close();
    await new Promise(setImmediate);
    return messages;
  };
  const advice = expect.stringContaining("the nearest is 'tls'");
  expect(await inChild(program, { nodeFlags: ['--no-warnings'] })).toEqual([advice, advice]);
});
