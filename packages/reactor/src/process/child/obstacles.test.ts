// Children where something stands in the way: a sandbox, a limit, or the child's own state.
import { realpathSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { inChild, resultOf, root, start, startProgram } from '#test/child';
import { refusing } from '#test/refusing';
import { testWith } from '#test/tools';

const asRoot = process.getuid() === 0 ? test : test.skip;

test.each(['pidfd_open', 'pidfd_send_signal', 'waitid'])(
  'with %s refused, children still exit, are killed and are reaped',
  async (call) => {
    const program = async ({ Reactor, spawn }) => {
      const reactor = new Reactor();
      const children = [spawn(reactor, 'sh', ['-c', 'exit 3']), spawn(reactor, 'sleep', ['20'])];
      children[1].kill();
      await reactor.run();
      children.push(spawn(reactor, 'sleep', ['20']));
      reactor.close();
      return children.map(({ status }) => status.code ?? status.signal);
    };
    expect(await inChild(program, { wrapper: refusing(call) })).toEqual([3, 'SIGTERM', 'SIGKILL']);
  },
);

test('a stopped child hears its abort signal, with no fd free', async () => {
  const status = await inChild(async ({ Reactor, spawn, core, require }) => {
    const reactor = new Reactor();
    const controller = new AbortController();
    const child = spawn(reactor, 'sleep', ['20'], { signal: controller.signal });
    child.kill('SIGSTOP');
    const state = () => require('node:fs').readFileSync(`/proc/${child.pid}/stat`, 'utf8');
    return reactor.run(async () => {
      while (!state().includes(') T ')) await reactor.sleep(1);
      core.setFdLimit(3);
      controller.abort();
      const status = await child.exited;
      core.setFdLimit(64);
      return status;
    });
  });
  expect(status).toEqual({ code: null, signal: 'SIGTERM' });
});

asRoot('a child that we may not signal hears the end of its input', async () => {
  const status = await inChild(({ Reactor, spawn }) => {
    const reactor = new Reactor();
    const controller = new AbortController();
    const child = spawn(reactor, 'cat', { signal: controller.signal });
    process.setuid(65534);
    controller.abort();
    return reactor.run(() => child.exited);
  });
  expect(status).toEqual({ code: 0, signal: null });
});

/** Traces a process with PTRACE_SEIZE, and never waits for it. */
const TRACER = `
import ctypes, sys
print('traced', ctypes.CDLL(None).ptrace(0x4206, int(sys.argv[1]), None, None), flush=True)
sys.stdin.read()`;

(process.getuid() === 0 ? testWith('python3') : test.skip)(
  'a dead child that its tracer holds neither spins the loop nor hangs close()',
  async () => {
    const program = startProgram(async ({ Reactor, spawn }) => {
      const reactor = new Reactor();
      const child = spawn(reactor, 'sleep', ['20']);
      const traced = reactor.nextSignal('SIGUSR2');
      console.log(`pid ${child.pid}.`);
      await reactor.run(() => traced.then(() => reactor.stop()));
      child.kill('SIGKILL');
      let turns = 0;
      reactor.onAfterWait(() => turns++);
      await reactor.run(() => reactor.sleep(200).then(() => reactor.stop()));
      reactor.close();
      return { turns, status: child.status ?? 'held' };
    });
    const [, pid] = await program.output(/pid (\d+)\./);
    await start('python3', ['-c', TRACER, pid]).output(/traced 0/);
    program.child.kill('SIGUSR2');
    const { turns, status } = await resultOf(program);
    expect(status).toBe('held');
    expect(turns).toBeLessThan(50);
  },
);

test('given fds are blocking or not as with child_process', async () => {
  const [ours, nodes] = await inChild(async ({ Reactor, spawn, core, require }) => {
    const reactor = new Reactor();
    const nonBlockingAfter = async (run) => {
      const stdio = [0, 1, 2, 3].map(() => core.pipe()[1]);
      await run(stdio);
      return stdio.map((fd) => (core.fcntl(fd, core.F_GETFL) & core.O_NONBLOCK) !== 0);
    };
    return [
      await nonBlockingAfter((stdio) =>
        reactor.run(() => spawn(reactor, 'true', { stdio }).exited),
      ),
      await nonBlockingAfter((stdio) => require('node:child_process').spawnSync('true', { stdio })),
    ];
  });
  expect(ours).toEqual([false, false, false, true]);
  expect(ours).toEqual(nodes);
});

test("under Node's permission model, what is withheld is named and the rest works", async () => {
  const program = async ({ Reactor, spawn, runOnAllCores }) => {
    const reactor = new Reactor();
    const attempts = [
      async () => (await spawn(reactor, 'true', { cwd: '/' }).exited).code,
      () => runOnAllCores(reactor, '/worker.js', { port: 0 }),
      async () => reactor.onSignal('SIGRTMIN', () => undefined),
    ];
    const flagOf = ({ code, message }) => `${code} ${message.split(' ').at(-1)}`;
    return reactor.run(() => Promise.all(attempts.map((attempt) => attempt().catch(flagOf))));
  };
  const model = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  // The packages may be a link to somewhere else.
  const packages = realpathSync(`${root}node_modules/koffi`).replace(/(?<=node_modules\/).*/, '');
  const readable = packages.startsWith(root) ? [root] : [root, packages];
  const nodeFlags = [model, '--no-warnings', '--allow-addons'];
  if (process.allowedNodeEnvironmentFlags.has('--allow-net')) nodeFlags.push('--allow-net');
  nodeFlags.push(...readable.map((folder) => `--allow-fs-read=${folder}*`));
  expect(await inChild(program, { nodeFlags })).toEqual([
    0,
    'ERR_ACCESS_DENIED --allow-worker',
    'ERR_ACCESS_DENIED --allow-fs-read=/proc/self/task',
  ]);
});
