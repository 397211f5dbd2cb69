import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('10,000 signals, each sent just before the wait, arrive among busy threads', async () => {
  const counts = await inChild(async ({ Reactor, require }) => {
    const { Worker } = require('node:worker_threads');
    const { once } = require('node:events');
    const startWorker = () => new Worker('setInterval(() => {}, 1)', { eval: true, execArgv: [] });
    const reactor = new Reactor();
    const job = () => reactor.closed || require('node:crypto').pbkdf2('', '', 50, 8, 'sha1', job);
    const workers = [startWorker(), startWorker()];
    await Promise.all(workers.map((worker) => once(worker, 'online')));
    job();

    const counts = { sent: 0, handled: 0 };
    reactor.onSignal('SIGHUP', () => ++counts.handled === 10_000 && reactor.close());
    workers.push(startWorker());
    reactor.onBeforeWait(() => {
      if (counts.sent > counts.handled) return;
      counts.sent++;
      process.kill(process.pid, 'SIGHUP');
    });
    await reactor.run();
    await Promise.all(workers.map((worker) => worker.terminate()));
    return counts;
  });
  expect(counts).toEqual({ sent: 10_000, handled: 10_000 });
});

test('a wait with nothing else to end it never sleeps through a signal', async () => {
  const handled = await inChild(({ Reactor }) => {
    const reactor = new Reactor();
    let handled = 0;
    reactor.onSignal('SIGHUP', () => handled++);
    reactor.onBeforeWait(() => process.kill(process.pid, 'SIGHUP'));
    for (let turn = 0; turn < 2000; turn++) reactor.runOnce();
    return handled;
  });
  expect(handled).toBe(2000);
});

test('real-time signals from another process arrive once each, in order', async () => {
  const { infos, sender } = await inChild(async ({ Reactor, require }) => {
    const { Worker } = require('node:worker_threads');
    const worker = new Worker('setInterval(() => {}, 1)', { eval: true, execArgv: [] });
    await require('node:events').once(worker, 'online');
    await require('node:fs/promises').stat('.');

    const reactor = new Reactor();
    const infos = [];
    reactor.onSignal('SIGRTMIN+2', ({ code, pid, value }) => {
      infos.push({ code, pid, value });
      if (value === 999) reactor.stop();
    });
    const source = `
      const { sigqueue } = await import('pselect/core');
      for (let i = -1000; i < 1000; ) if (sigqueue(${process.pid}, 'SIGRTMIN+2', i) === 0) i++;`;
    const args = ['--input-type=module', '--eval', source];
    const sender = require('node:child_process').spawn(process.execPath, args).pid;
    await reactor.run();
    await worker.terminate();
    return { infos, sender };
  });
  const sent = Array.from({ length: 2000 }, (_, i) => ({ code: -1, pid: sender, value: i - 1000 }));
  expect(infos).toEqual(sent);
});

test('real-time signals sent the moment that watching starts keep their order', async () => {
  const values = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const values = [];
    // Threads keep a real-time signal blocked, so each round needs a new one.
    for (let round = 0; round < 25; round++) {
      reactor.onSignal(`SIGRTMIN+${round}`, ({ value }) => values.push(value));
      for (let i = 0; i < 20; i++) core.sigqueue(process.pid, `SIGRTMIN+${round}`, round * 20 + i);
      while (values.length < (round + 1) * 20) reactor.runOnce();
    }
    return values;
  });
  expect(values).toEqual([...Array(500).keys()]);
});

test.each(['fd', 'timer', 'defer', 'immediate'])(
  'SIGTERM gets through a loop that one %s keeps busy',
  async (input) => {
    const program = ({ Reactor, core }, kind) => {
      const reactor = new Reactor();
      const again = (schedule) => reactor.closed || schedule(() => void again(schedule));
      if (kind === 'fd') reactor.onWritable(core.socketpair()[0], () => undefined);
      if (kind === 'timer') again((next) => reactor.setTimeout(next));
      if (kind === 'defer') again((next) => reactor.defer(next));
      if (kind === 'immediate') again(setImmediate);
      reactor.setTimeout(() => process.kill(process.pid, 'SIGTERM'), 5);
      const next = reactor.run(async () => (await signal).signal);
      const signal = reactor.nextSignal('SIGTERM');
      return next.finally(() => reactor.close());
    };
    expect(await inChild(program, { input })).toBe('SIGTERM');
  },
);

test('with an fd always ready, the first turn after a millisecond delivers', async () => {
  const handled = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    let handled = 0;
    reactor.onWritable(core.socketpair()[0], () => undefined);
    reactor.onSignal('SIGRTMIN', () => handled++);
    for (let turn = 0; turn < 50; turn++) {
      core.sigqueue(process.pid, 'SIGRTMIN');
      core.pselect(0, null, null, null, { seconds: 0, nanoseconds: 1_100_000 });
      reactor.runOnce();
      if (handled !== turn + 1) break;
    }
    return handled;
  });
  expect(handled).toBe(50);
});

test('a signal that is pending at every wait does not starve the others', async () => {
  const outcome = await inChild(({ Reactor, core, require }) => {
    const raise = require('koffi').load(null).func('int raise(int)');
    const reactor = new Reactor();
    let outcome;
    reactor.onSignal('SIGHUP', () => undefined);
    reactor.onSignal('SIGTERM', () => (outcome = 'handled'));
    reactor.onBeforeWait(() => raise(core.signalNumber('SIGHUP')));
    reactor.runOnce();
    raise(core.signalNumber('SIGTERM'));
    reactor.setTimeout(() => (outcome ??= 'starved'), 5000);
    while (!outcome) reactor.runOnce();
    return outcome;
  });
  expect(outcome).toBe('handled');
});

test('an endless queue of signals leaves room for fds and timers', async () => {
  const served = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const served = new Set();
    const send = () => core.sigqueue(process.pid, 'SIGRTMIN');
    reactor.onSignal('SIGRTMIN', () => (served.add('signal'), send()));
    for (let i = 0; i < 600; i++) send();
    reactor.onWritable(core.socketpair()[0], () => served.add('fd'));
    reactor.setTimeout(() => served.add('timer'), 1);
    while (served.size < 3) reactor.runOnce();
    return [...served];
  });
  expect(served).toEqual(['signal', 'fd', 'timer']);
});
