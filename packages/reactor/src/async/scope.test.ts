// AsyncLocalStorage, which turns async hooks on for good, so each test has a process of its own.
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('each handler runs in the context that added it, or in none', async () => {
  const seen = await inChild(async ({ Reactor, core, require }) => {
    const user = new (require('node:async_hooks').AsyncLocalStorage)();
    const reactor = new Reactor();
    const seen = [];
    const addAll = (name) => {
      const note = (kind) => () => {
        handles[kind]?.close();
        seen.push([name, user.getStore() ?? 'none']);
        user.enterWith('leaked');
      };
      const handles = {
        fd: reactor.onWritable(core.socketpair()[0], note('fd')),
        signal: reactor.onSignal('SIGHUP', note('signal')),
        timeout: reactor.setTimeout(note('timeout')),
        interval: reactor.setInterval(note('interval'), 1),
        hook: reactor.onBeforeWait(note('hook')),
        deferred: reactor.defer(note('deferred')),
      };
    };
    addAll('none');
    addAll('none');
    user.run('a', addAll, 'a');
    user.run('b', addAll, 'b');
    addAll('none');
    process.kill(process.pid, 'SIGHUP');
    await user.run('runner', () => reactor.run());
    return seen;
  });
  expect(seen).toHaveLength(30);
  expect(seen.filter(([wanted, got]) => wanted !== got)).toEqual([]);
});

test('the first enterWith of a process reaches no other timer or deferred call', async () => {
  const seen = await inChild(async ({ Reactor, require }) => {
    const user = new (require('node:async_hooks').AsyncLocalStorage)();
    const reactor = new Reactor();
    const seen = [];
    const note = () => (seen.push(user.getStore() ?? 'none'), user.enterWith('leaked'));
    for (const add of ['defer', 'defer', 'setTimeout', 'setTimeout']) reactor[add](note);
    await reactor.run();
    return seen;
  });
  expect(seen).toEqual(['none', 'none', 'none', 'none']);
});

test.each(['handler', 'event', 'data', 'loop'])(
  "what one client's %s enters, the others never see",
  async (style) => {
    const program = async ({ Reactor, connect, lines, listen, require }, style) => {
      const user = new (require('node:async_hooks').AsyncLocalStorage)();
      const reactor = new Reactor();
      const seen = [];
      const enter = (conn) => {
        seen.push(user.getStore() ?? 'none');
        user.enterWith('leaked');
        conn.end();
      };
      const handlers = {
        handler: enter,
        data: (conn) => conn.on('data', () => enter(conn)),
        loop: async (conn) => {
          for await (const line of lines(conn)) enter(conn, line);
        },
      };
      const server = await listen(reactor, { port: 0 }, handlers[style]);
      if (style === 'event') server.on('connection', enter);
      await reactor.run(async () => {
        const clients = await Promise.all([1, 2, 3].map(() => connect(reactor, server.address)));
        await reactor.sleep(5);
        for (const client of clients) await (client.write('hello\n'), client.read());
      });
      reactor.close();
      return seen;
    };
    expect(await inChild(program, { input: style })).toEqual(['none', 'none', 'none']);
  },
);

test('events come in the context that made their source, whoever caused them', async () => {
  const seen = await inChild(async ({ Reactor, connect, listen, spawn, require }) => {
    const user = new (require('node:async_hooks').AsyncLocalStorage)();
    const reactor = new Reactor();
    const seen = {};
    const heard = (name, emitter, event) =>
      new Promise((resolve) =>
        emitter.once(event, (value) => ((seen[name] = user.getStore()), resolve(value))),
      );
    await reactor.run(async () => {
      const server = await user.run('server', () => listen(reactor, { port: 0 }));
      const accepted = heard('connection', server, 'connection');
      const client = await user.run('client', () => connect(reactor, server.address));
      const conn = await accepted;
      user.run('other', () => conn.write(Buffer.alloc(32 << 20)));
      client.on('data', () => undefined);
      await Promise.all([heard('data', client, 'data'), heard('drain', conn, 'drain')]);
      user.run('other', () => client.destroy(new Error('enough')));
      await Promise.all([heard('error', client, 'error'), heard('close', client, 'close')]);
      await heard('exit', user.run('parent', spawn, reactor, 'true'), 'exit');
    });
    reactor.close();
    return seen;
  });
  expect(seen).toEqual({
    ...{ connection: 'server', drain: 'server', exit: 'parent' },
    ...{ data: 'client', error: 'client', close: 'client' },
  });
});

test('a task runs in the context that added it, and leaves nothing in it', async () => {
  const seen = await inChild(async ({ Reactor, TaskQueue, require }) => {
    const user = new (require('node:async_hooks').AsyncLocalStorage)();
    const reactor = new Reactor();
    const tasks = new TaskQueue(reactor, { concurrency: 2 });
    const task = async () => {
      const store = user.getStore();
      user.enterWith('leaked');
      await reactor.sleep(1);
      return store;
    };
    const request = async () => [await tasks.add(task), user.getStore()].join('');
    return reactor.run(() => Promise.all([...'abcde'].map((name) => user.run(name, request))));
  });
  expect(seen).toEqual(['aa', 'bb', 'cc', 'dd', 'ee']);
});
