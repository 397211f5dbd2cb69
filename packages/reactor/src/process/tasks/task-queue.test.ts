import { expect, jest, test } from '@jest/globals';
import { inChild, startProgram } from '#test/child';
import { Reactor, TaskQueue } from '../../index';

test('tasks run by priority, so many at a time, and keep the reactor running', async () => {
  const result = await inChild(async ({ Reactor, TaskQueue }) => {
    const reactor = new Reactor();
    const tasks = new TaskQueue(reactor, { concurrency: 1, maxBacklog: 3 });
    const order = [];
    process.removeAllListeners('warning');
    const add = (name, priority) =>
      tasks.add(() => new Promise((r) => setTimeout(r, 2)).then(() => order.push(name)), {
        priority,
      });
    const first = add('first');
    add('low', -1);
    add('plain');
    add('high', 1);
    const counts = [tasks.running, tasks.waiting, tasks.full];
    const refused = await add('extra').catch((error) => error.code);
    await reactor.run();
    return { order, counts, refused, first: await first };
  });
  expect(result).toEqual({
    order: ['first', 'high', 'plain', 'low'],
    counts: [1, 3, true],
    refused: 'ERR_BACKLOG_FULL',
    first: 1,
  });
});

test('a cancelled task never starts, or is told and keeps its place until it ends', async () => {
  const result = await inChild(async ({ Reactor, TaskQueue }) => {
    const tasks = new TaskQueue(new Reactor(), { concurrency: 1 });
    const controller = new AbortController();
    const log = [];
    let finish;
    const slow = (signal) => new Promise((r) => (finish = r)).then(() => log.push(signal.reason));
    tasks.add(slow, controller);
    const waiting = tasks.add(() => log.push('never'), controller).catch((error) => error.name);
    tasks.add(() => log.push('never, and ignored'), controller);
    tasks.add(() => log.push('next'));
    controller.abort('gone');
    await new Promise(setImmediate);
    log.push(await waiting, [tasks.running, tasks.waiting]);
    finish();
    await tasks.idle();
    return log;
  });
  expect(result).toEqual(['AbortError', [1, 1], 'gone', 'next']);
});

test('closing the reactor cancels its tasks', async () => {
  const result = await inChild(async ({ Reactor, TaskQueue }) => {
    const reactor = new Reactor();
    const task = new TaskQueue(reactor).add(
      (signal) => new Promise((resolve) => (signal.onabort = () => resolve(signal.reason.code))),
    );
    reactor.close();
    return task;
  });
  expect(result).toBe('ERR_REACTOR_CLOSED');
});

test('an ignored failure is an unhandled rejection, even beside a refusal', async () => {
  const end = await startProgram(async ({ Reactor, TaskQueue }) => {
    const reactor = new Reactor();
    const tasks = new TaskQueue(reactor, { concurrency: 1, maxBacklog: 0 });
    tasks.add(() => Promise.reject(new Error('a bug')));
    tasks.add(() => {});
    await reactor.run();
  }).exited;
  expect(end).toMatchObject({ code: 1, stderr: expect.stringContaining('Error: a bug') });
});

test.each(['handler', 'listener'])('a flood that an async %s ignores warns once', async (style) => {
  const program = async ({ Reactor, TaskQueue, listen, require }, style) => {
    const reactor = new Reactor();
    const tasks = new TaskQueue(reactor, { concurrency: 1, maxBacklog: 1 });
    let open;
    let asked = 0;
    const gate = new Promise((resolve) => (open = resolve));
    const serve = async (conn) => {
      if (++asked === 20) setImmediate(open, 'ok');
      conn.end(await tasks.add(() => gate));
    };
    const handlers = { handler: serve, listener: (conn) => conn.on('data', () => serve(conn)) };
    const { address } = await listen(reactor, { port: 0 }, handlers[style]);
    const ask = () => require('node:net').connect(address).end('?').toArray().then(String, String);
    await reactor.run(async () => {
      for (let i = 0; i < 20; i++) ask();
      await gate.then(() => tasks.idle());
      const client = require('node:net').connect(address);
      client.write('?');
      console.log(String(await client.toArray()));
    });
    process.exit();
  };
  const end = await startProgram(program, { input: style }).exited;
  expect(end).toMatchObject({ code: 0, stdout: 'ok\n' });
  expect(end.stderr.match(/ERR_BACKLOG_FULL/g)).toHaveLength(1);
});

test('bad input is named', async () => {
  const messages = await inChild(({ Reactor, TaskQueue }) => {
    const reactor = new Reactor();
    const attempts = [
      async () => new TaskQueue(reactor, { concurrency: 0 }),
      async () => new TaskQueue(reactor, { maxBacklog: -1 }),
      () => new TaskQueue(reactor).add('work'),
      () => new TaskQueue(reactor).add(() => {}, { priority: NaN }),
    ];
    return Promise.all(attempts.map((run) => run().catch((e) => e.message.split(' must')[0])));
  });
  expect(messages).toEqual(['concurrency', 'maxBacklog', 'task', 'priority']);
});

test.each([
  ['refusal', 'handler', 'ERR_BACKLOG_FULL'],
  ['refusal', 'listener', 'ERR_BACKLOG_FULL'],
  ['refusal', 'decoder', 'ERR_BACKLOG_FULL'],
  ['cancellation', 'handler', 'ABORT_ERR'],
  ['cancellation', 'listener', 'ABORT_ERR'],
])('a %s that escapes from a %s fails that connection', async (cause, style, code) => {
  const program = async (
    { Reactor, TaskQueue, LineDecoder, listen, connect },
    { cause, style },
  ) => {
    process.removeAllListeners('warning');
    const reactor = new Reactor();
    const tasks = new TaskQueue(reactor, { concurrency: 1, maxBacklog: 0 });
    const work = (signal) => new Promise((_, no) => (signal.onabort = () => no(signal.reason)));
    if (cause === 'refusal') tasks.add(work);
    let accepted;
    const serve = async (conn) => {
      accepted = conn;
      const result = tasks.add(work);
      tasks.cancel('gone');
      await result;
    };
    const handlers = {
      handler: serve,
      decoder: (conn) => new LineDecoder().attach(conn, () => serve(conn)),
      listener: (conn) => conn.on('data', () => serve(conn)),
    };
    const { address } = await listen(reactor, { port: 0 }, handlers[style]);
    await reactor.run(async () => {
      const client = await connect(reactor, address);
      client.write('?\n');
      await client.read().catch(() => {});
    });
    reactor.close();
    return accepted.error.code;
  };
  expect(await inChild(program, { input: { cause, style } })).toBe(code);
});

test('a refusal that escapes from other code is an ordinary rejection', async () => {
  const end = await startProgram(async ({ Reactor, TaskQueue }) => {
    const tasks = new TaskQueue(new Reactor(), { concurrency: 1, maxBacklog: 0 });
    tasks.add(() => {});
    tasks.add(() => {}).then(() => {});
  }).exited;
  expect(end).toMatchObject({ code: 1, stderr: expect.stringContaining('queue is full') });
});

test('waiting tasks start under fake timers', async () => {
  const reactor = new Reactor();
  const tasks = new TaskQueue(reactor, { concurrency: 1 });
  jest.useFakeTimers();
  try {
    expect(await Promise.all([1, 2, 3].map((n) => tasks.add(async () => n)))).toEqual([1, 2, 3]);
  } finally {
    jest.useRealTimers();
    reactor.close();
  }
});

test('tasks that share a signal put one listener on it, and take it off again', async () => {
  const result = await inChild(async ({ Reactor, TaskQueue, require }) => {
    const tasks = new TaskQueue(new Reactor());
    const controller = new AbortController();
    const { signal } = controller;
    const listeners = () => require('node:events').getEventListeners(signal, 'abort').length;
    const addMany = () =>
      Promise.allSettled(Array.from({ length: 100 }, () => tasks.add(() => 1, { signal })));
    const first = addMany();
    const counts = [listeners()];
    await first;
    counts.push(listeners());
    const second = addMany();
    controller.abort();
    const aborted = (await second).filter(({ reason }) => reason?.name === 'AbortError').length;
    return { counts, aborted };
  });
  expect(result).toEqual({ counts: [1, 0], aborted: 100 - 16 });
});

test('the tasks that are left keep their order when most are cancelled', async () => {
  const order = await inChild(async ({ Reactor, TaskQueue }) => {
    const tasks = new TaskQueue(new Reactor(), { concurrency: 1 });
    const controller = new AbortController();
    const order = [];
    for (let i = 0; i < 30; i++) {
      const signal = i % 5 === 0 ? undefined : controller.signal;
      tasks.add(() => order.push(i), { signal, priority: i % 2 });
    }
    controller.abort();
    await tasks.idle();
    return order;
  });
  expect(order).toEqual([0, 5, 15, 25, 10, 20]);
});
