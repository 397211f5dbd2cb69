import { expect, test } from '@jest/globals';
import { inChild, startProgram } from '#test/child';

const WITHOUT_TICK_CALLBACK = ['--import', 'data:text/javascript,delete process._tickCallback'];

test('--pending-deprecation neither warns nor delays continuations', async () => {
  const log = await inChild(
    async ({ Reactor }) => {
      const reactor = new Reactor();
      const log = [];
      reactor.sleep(0).then(() => log.push('continuation'));
      reactor.setTimeout(() => log.push('next handler'));
      await reactor.run();
      return log;
    },
    { nodeFlags: ['--pending-deprecation', '--throw-deprecation'] },
  );
  expect(log).toEqual(['continuation', 'next handler']);
});

test('without process._tickCallback, async code still runs, and the loop still sleeps', async () => {
  const { missing, turns } = await inChild(
    async ({ Reactor }) => {
      const reactor = new Reactor();
      let turns = 0;
      reactor.onBeforeWait(() => turns++);
      await reactor.run(async () => {
        await new Promise((resolve) => reactor.defer(resolve));
        await new Promise((resolve) => reactor.defer(() => process.nextTick(resolve)));
        await new Promise((resolve) => setTimeout(resolve, 1));
        await reactor.sleep(50);
      });
      return { missing: !('_tickCallback' in process), turns };
    },
    { nodeFlags: WITHOUT_TICK_CALLBACK },
  );
  expect(missing).toBe(true);
  expect(turns).toBeLessThan(20);
});

test("a tick that throws is Node's uncaught exception", async () => {
  const { exited } = startProgram(async ({ Reactor }) => {
    const reactor = new Reactor().on('error', () => console.log('heard'));
    reactor.hold();
    reactor.defer(() => process.nextTick(() => JSON.parse('{')));
    await reactor.run();
  });
  const stderr = expect.stringContaining('SyntaxError');
  expect(await exited).toMatchObject({ code: 1, stdout: '', stderr });
});

test.each(['run', 'runOnce'])(
  '%s() loses nothing to a throwing tick that Node survives',
  async (method) => {
    const log = await inChild(
      async ({ Reactor, core }, method) => {
        const reactor = new Reactor();
        const log = [];
        process.on('uncaughtException', (error) => log.push(error));
        const handler = (name) => () => {
          process.nextTick(() => {
            throw name;
          });
        };
        const watcher = reactor.onWritable(core.socketpair()[0], () => {
          watcher.close();
          handler('fd')();
        });
        for (const name of ['timer 1', 'timer 2']) reactor.setTimeout(handler(name));
        for (const name of ['deferred 1', 'deferred 2']) reactor.defer(handler(name));
        for (const name of ['signal 1', 'signal 2'])
          reactor.onSignal('SIGUSR2', handler(name)).unref();
        process.kill(process.pid, 'SIGUSR2');
        reactor.setInterval(() => log.length >= 7 && reactor.close(), 1);
        if (method === 'run') await reactor.run();
        while (!reactor.closed) {
          await new Promise((resolve) => {
            setTimeout(() => {
              try {
                reactor.runOnce();
              } catch (error) {
                log.push(`thrown: ${error}`);
              }
              resolve();
            });
          });
        }
        return log.sort();
      },
      { input: method },
    );
    expect(log).toEqual([
      'deferred 1',
      'deferred 2',
      'fd',
      'signal 1',
      'signal 2',
      'timer 1',
      'timer 2',
    ]);
  },
);

test('runOnce() from a callback runs continuations after each handler', async () => {
  const log = await inChild(({ Reactor }) => {
    const reactor = new Reactor();
    const log = [];
    reactor.sleep(0).then(() => log.push('continuation'));
    reactor.setTimeout(() => log.push('next handler'));
    return new Promise((resolve) => setImmediate(() => (reactor.runOnce(), resolve([...log]))));
  });
  expect(log).toEqual(['continuation', 'next handler']);
});

test.each([false, true])(
  'runOnce() from async code does not call a handled rejection unhandled (async hooks: %p)',
  async (hooks) => {
    const result = await inChild(
      async ({ Reactor, require }, hooks) => {
        if (hooks)
          require('node:async_hooks')
            .createHook({ init: () => undefined })
            .enable();
        await null;
        const reactor = new Reactor();
        // The inner promise gets its handler only in a later microtask.
        const fail = async () => Promise.reject('handled');
        return new Promise((resolve) => {
          reactor.setTimeout(() => void fail().catch(resolve));
          reactor.runOnce();
        });
      },
      { input: hooks },
    );
    expect(result).toBe('handled');
  },
);

test('an uncaughtException listener that throws is called once, and ends the process', async () => {
  const { code, stdout } = await startProgram(({ Reactor }) => {
    const fail = (message) => {
      throw new Error(message);
    };
    process.on('uncaughtException', ({ message }) => (console.log(message), fail('second')));
    const reactor = new Reactor();
    reactor.setTimeout(() => process.nextTick(fail, 'first'));
    return reactor.run();
  }).exited;
  expect({ code, stdout }).toEqual({ code: 7, stdout: 'first\n' });
});
