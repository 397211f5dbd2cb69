import { expect, test } from '@jest/globals';
import { inChild, resultOf, startProgram } from '#test/child';

test('a pending signal ends the wait itself, and is blocked again for its handler', async () => {
  const log = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const log = [];
    reactor.onSignal('SIGTERM', ({ signal }) => log.push(signal, [...core.getSignalMask()]));
    reactor.setTimeout(() => log.push('slept through it'), 10_000);
    process.kill(process.pid, 'SIGTERM');
    reactor.runOnce();
    return log;
  });
  expect(log).toEqual(['SIGTERM', [15]]);
});

test('a handler sees who sent the signal', async () => {
  const program = startProgram(({ Reactor }) => {
    const reactor = new Reactor();
    const next = reactor.nextSignal('SIGINT');
    console.log('watching');
    return reactor.run(() => next);
  });
  await program.output(/watching/);
  program.child.kill('SIGINT');
  const sender = { pid: process.pid, uid: process.getuid() };
  expect(await resultOf(program)).toEqual({ signal: 'SIGINT', number: 2, code: 0, ...sender });
});

test('watchers share a signal in order, and a closed one is not called', async () => {
  const log = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const log = [];
    reactor.onSignal('SIGHUP', () => (log.push('first'), second.close()));
    const second = reactor.onSignal('SIGHUP', () => log.push('second'));
    const third = reactor.onSignal(1, () => (log.push('third'), third.close()));
    for (let i = 0; i < 2; i++) {
      core.sigqueue(process.pid, 'SIGHUP');
      reactor.runOnce();
    }
    return log;
  });
  expect(log).toEqual(['first', 'third', 'first']);
});

test('closing the last watcher consumes the rest of the queue', async () => {
  const values = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const values = [];
    for (const first of [0, 1000]) {
      const watcher = reactor.onSignal('SIGRTMIN', ({ value }) => {
        values.push(value);
        watcher.close();
      });
      for (let i = 0; i < 300; i++) core.sigqueue(process.pid, 'SIGRTMIN', first + i);
      reactor.runOnce();
    }
    return values;
  });
  expect(values).toEqual([0, 1000]);
});

test('signals behind a handler that throws are kept for the next run', async () => {
  const log = await inChild(async ({ Reactor, core }) => {
    const reactor = new Reactor();
    const log = [];
    reactor.onSignal('SIGRTMIN', ({ value }) => {
      if (value === 0) throw new Error('thrown');
      if (log.push(value) === 3) reactor.close();
    });
    for (const value of [0, 1, 2]) core.sigqueue(process.pid, 'SIGRTMIN', value);
    await reactor.run().catch((error) => log.push(error.message));
    await reactor.run();
    return log;
  });
  expect(log).toEqual(['thrown', 1, 2]);
});

test.each(['SIGTERM', 'SIGRTMIN'])('after its watcher closes, %s is fatal again', async (input) => {
  const program = async ({ Reactor, core }, signal) => {
    const reactor = new Reactor();
    const next = reactor.nextSignal(signal);
    core.sigqueue(process.pid, signal);
    await reactor.run();
    console.log((await next).signal);
    core.sigqueue(process.pid, signal);
    console.log('survived');
  };
  expect((await startProgram(program, { input }).exited).stdout).toBe(`${input}\n`);
});

test('SIGPIPE can be watched, and is ignored again afterwards', async () => {
  const log = await inChild(({ Reactor, core }) => {
    const reactor = new Reactor();
    const log = [];
    const [reader, writer] = core.pipe();
    core.close(reader);
    const write = () => {
      try {
        core.write(writer, Buffer.from('x'));
      } catch (error) {
        log.push(error.code);
      }
    };
    reactor.onSignal('SIGPIPE', ({ signal }) => log.push(signal));
    write();
    reactor.runOnce();
    write();
    reactor.close();
    write();
    return log;
  });
  expect(log).toEqual(['EPIPE', 'SIGPIPE', 'EPIPE', 'EPIPE']);
});

test('signals that cannot be watched are refused with the reason', async () => {
  const faults = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGTRAP', 'SIGSYS'];
  const program = async ({ Reactor, core }, signals) => {
    const owner = new Reactor();
    owner.onSignal('SIGHUP', () => undefined);
    const reactor = new Reactor();
    const errors = await Promise.all(signals.map((s) => reactor.nextSignal(s).catch(String)));
    owner.close();
    return [...errors, [...core.getSignalMask()]];
  };
  expect(await inChild(program, { input: ['SIGHUP', 'SIGKILL', 'SIGSTOP', ...faults] })).toEqual([
    expect.stringMatching(/SIGHUP: another reactor/),
    expect.stringMatching(/^RangeError.*SIGKILL: the kernel lets no process catch/),
    expect.stringMatching(/^RangeError.*SIGSTOP: the kernel lets no process catch/),
    ...faults.map((name) => expect.stringMatching(`^RangeError.*${name}: .*synchronous fault`)),
    [],
  ]);
});

test('a Worker is told to watch on the main thread', async () => {
  const [code, message] = await inChild(async ({ require }) => {
    const { Worker } = require('node:worker_threads');
    const source = `import('pselect').then((p) => new p.Reactor().onSignal('SIGHUP', () => {}))`;
    const worker = new Worker(source, { eval: true, execArgv: [] });
    const [error] = await require('node:events').once(worker, 'error');
    return [error.code, error.message];
  });
  expect(code).toBe('ERR_SIGNAL_IN_WORKER');
  expect(message).toMatch(/signals belong to the main thread/);
});

test.each([
  ['SIGTERM', 1],
  ['SIGRTMIN', 600],
])('nextSignal in a loop misses no %s, sent %d at a time', async (signal, batch) => {
  const program = ({ Reactor, core }, { signal, batch }) => {
    const reactor = new Reactor();
    return reactor.run(async () => {
      const values = [];
      while (values.length < 600) {
        const next = reactor.nextSignal(signal);
        if (values.length % batch === 0) {
          for (let i = 0; i < batch; i++) core.sigqueue(process.pid, signal, values.length + i);
        }
        values.push((await next).value);
      }
      return values;
    });
  };
  expect(await inChild(program, { input: { signal, batch } })).toEqual([...Array(600).keys()]);
});

test("a watcher's error leaves the signal for its other watchers, in the next run", async () => {
  const log = await inChild(async ({ Reactor }) => {
    const reactor = new Reactor();
    for (const name of ['first', 'second']) {
      reactor.onSignal('SIGHUP', () => {
        throw new Error(name);
      });
    }
    process.kill(process.pid, 'SIGHUP');
    const failure = () => reactor.run().catch((error) => error.message);
    return [await failure(), await failure()];
  });
  expect(log).toEqual(['first', 'second']);
});
