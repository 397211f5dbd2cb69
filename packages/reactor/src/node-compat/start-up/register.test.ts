import { expect, test } from '@jest/globals';
import { inChild, start, startProgram } from '#test/child';
import { sameUnderFlag, testSameUnderFlag } from '../fixtures/differential';

const nodeFlags = ['--import', 'pselect/register'];
const withPoller = (name) => ({ nodeFlags, env: { ...process.env, PSELECT_POLLER: name } });

testSameUnderFlag({
  'files and child processes work beside a waiting timer': async ({ log, require, directory }) => {
    const keeper = setTimeout(() => {}, 1e8);
    const { writeFile } = require('node:fs/promises');
    const execFile = require('node:util').promisify(require('node:child_process').execFile);
    await writeFile(`${directory}/note`, 'text');
    log(await execFile('cat', [`${directory}/note`]));
    clearTimeout(keeper);
  },

  'process.on hears a signal': ({ log }) => {
    const keeper = setTimeout(() => {}, 1e8);
    process.once('SIGUSR2', (name) => log(name, clearTimeout(keeper)));
    setTimeout(() => process.kill(process.pid, 'SIGUSR2'), 1);
  },

  'a Worker runs timers, and can be terminated while it waits': async ({ log, require }) => {
    const source = `setInterval(() => {}, 1e8);
      setTimeout(() => require('node:worker_threads').parentPort.postMessage('fired'), 1);`;
    const worker = new (require('node:worker_threads').Worker)(source, { eval: true });
    log(await require('node:events').once(worker, 'message'), await worker.terminate());
  },
});

test.each([
  ['process.exit', true],
  ['process.exitCode', false],
])('%s in a timer sets the exit code', async (_, atOnce) => {
  const program = ({ log }, atOnce) => {
    process.on('exit', log);
    setTimeout(() => (atOnce ? process.exit(3) : (process.exitCode = 3)), 1);
  };
  expect(await sameUnderFlag(program, { input: atOnce, code: 3 })).toEqual(['3']);
});

test('stdin is read and stdout written while the reactor waits', async () => {
  const source = `const keeper = setTimeout(() => {}, 1e8);
    process.stdin.on('end', () => keeper.close()).pipe(process.stdout);`;
  const { child, output, exited } = start(process.execPath, [...nodeFlags, '--eval', source]);
  child.stdin.write('one');
  await output(/one/);
  child.stdin.end('two');
  expect(await exited).toMatchObject({ code: 0, stdout: 'onetwo', stderr: '' });
});

test.each(['--import', '--require', '--require --import'])(
  'every way to a timer leads to one reactor, with %s',
  async (flags) => {
    const source = `import { setInterval as named } from 'node:timers';
      import { setTimeout as sleep } from 'node:timers/promises';
      import { createRequire } from 'node:module';
      const required = createRequire(import.meta.url)('node:timers').setInterval;
      for (const set of [setInterval, named, required]) set(() => {}, 1e8).unref();
      sleep(1e8, 0, { ref: false });
      const { reactor } = await import(import.meta.resolve('pselect/register') + '?again');
      console.log(reactor.handles().length);`;
    const args = flags.split(' ').flatMap((flag) => [flag, 'pselect/register']);
    const { exited } = start(process.execPath, [...args, '--input-type=module', '--eval', source]);
    expect(await exited).toMatchObject({ code: 0, stdout: '4\n', stderr: '' });
  },
);

test.each(['parking', 'flat', 'ppoll', 'epoll'])('an idle program sleeps on %s', async (name) => {
  const program = async ({ require }) => {
    const { reactor } = require('pselect/register');
    let waits = 0;
    reactor.onBeforeWait(() => void waits++).unref();
    await require('node:timers/promises').setTimeout(100);
    return waits;
  };
  const waits = await inChild(program, withPoller(name));
  expect(waits).toBeGreaterThan(0);
  expect(waits).toBeLessThan(20);
});

test('a bad PSELECT_POLLER is refused with the choices', async () => {
  const { code, stderr } = await startProgram(() => {}, withPoller('kqueue')).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/PSELECT_POLLER must be one of parking, flat, ppoll, epoll.*kqueue/);
});

test('the default reactor serves raw fds and signals with no run()', async () => {
  const program = async ({ core, require }) => {
    const { reactor } = require('pselect/register');
    const [near, far] = core.socketpair();
    setTimeout(() => core.write(far, Buffer.from('x')), 1);
    await reactor.readable(near);
    setTimeout(() => process.kill(process.pid, 'SIGUSR2'), 1);
    return (await reactor.nextSignal('SIGUSR2')).pid === process.pid;
  };
  expect(await inChild(program, { nodeFlags })).toBe(true);
});

test('the default reactor can be run, but not closed, stepped or rivalled', async () => {
  const program = async ({ Reactor, require }) => {
    const { reactor } = require('pselect/register');
    const seen = [await reactor.run(() => reactor.sleep(1).then(() => 'ran'))];
    for (const act of [() => reactor.close(), () => reactor.runOnce(), () => new Reactor().run()]) {
      await (async () => act())().catch((error) => seen.push(error.code));
    }
    return [...seen, await require('node:timers/promises').setTimeout(1, 'alive')];
  };
  const refused = Array(3).fill('ERR_REACTOR_RUNNING');
  expect(await inChild(program, { nodeFlags })).toEqual(['ran', ...refused, 'alive']);
});

test('a handler’s error goes to the reactor’s listener, or else is uncaught', async () => {
  const program = async ({ require }) => {
    const { reactor } = require('pselect/register');
    const heardBy = (emitter, event) =>
      new Promise((resolve) => {
        emitter.once(event, (error) => resolve(error.message));
        reactor.setTimeout(() => require('node:assert').fail(event), 1);
      });
    return [await heardBy(reactor, 'error'), await heardBy(process, 'uncaughtException')];
  };
  expect(await inChild(program, { nodeFlags })).toEqual(['error', 'uncaughtException']);
});

test('a program’s interval is listed by its own name and origin, after it has fired too', async () => {
  const program = async ({ require }) => {
    const { reactor } = require('pselect/register');
    const interval = await new Promise(function startBeating(resolve) {
      const interval = setInterval(function heartbeat() {
        setImmediate(resolve, interval);
      }, 1);
    });
    const found = reactor.handles().find(({ handler }) => handler === 'heartbeat');
    clearInterval(interval);
    return found;
  };
  const env = { ...process.env, PSELECT_STACKS: '1' };
  expect((await inChild(program, { nodeFlags, env })).stack).toContain('startBeating');
});
