import { describe, expect } from '@jest/globals';
import { inChild } from '#test/child';
import { refusing } from '#test/refusing';
import { AS_INIT, testAsInit, WITHOUT_PROC } from './fixtures/namespace';

// As PID 1 with no reaper, we keep every dead member as a zombie, which must not count as one.
describe.each([
  ['through a pidfd', AS_INIT],
  ['where the pidfd cannot signal', [...AS_INIT, ...refusing('pidfd_send_signal', 'EINVAL')]],
  ['with no pidfd', [...AS_INIT, ...refusing('pidfd_open')]],
])('%s', (_, wrapper) => {
  testAsInit.each(
    ['kill', 'signal', 'shutdown', 'close'].flatMap((way) => [
      [way, 'wait'],
      [way, 'exit'],
    ]),
  )('%s ends a stopped member whose leader goes on to %s', async (way, last) => {
    const result = await inChild(
      async ({ Reactor, spawn, gracefulShutdown, require }, { way, last }) => {
        const { readFileSync } = require('node:fs');
        const reactor = new Reactor();
        const controller = new AbortController();
        const options = { group: true, signal: controller.signal };
        const child = spawn(reactor, 'sh', ['-c', `sleep 60 & echo $!; ${last}`], options);
        let pid;
        const state = () => {
          try {
            return readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[2];
          } catch {
            return 'Z';
          }
        };
        await reactor.run(async () => {
          pid = Number(await child.stdout.read());
          if (last === 'exit') await child.exited;
          process.kill(pid, 'SIGSTOP');
          while (state() !== 'T') await reactor.sleep(1);
        });
        if (way === 'close') reactor.close();
        else if (way === 'shutdown') {
          gracefulShutdown(reactor, { deadline: Infinity }).start();
          await reactor.run();
        } else {
          if (way === 'kill') child.kill('SIGKILL');
          else controller.abort();
          await reactor.run(async () => {
            await child.exited;
            while (state() !== 'Z') await reactor.sleep(1);
          });
        }
        return [state(), child.kill()];
      },
      { wrapper, input: { way, last } },
    );
    expect(result).toEqual(['Z', false]);
  });

  testAsInit('a shutdown waits for deaf members, and counts those that it kills', async () => {
    const report = await inChild(
      async ({ Reactor, spawn, gracefulShutdown }) => {
        const reactor = new Reactor();
        const script = 'trap "" TERM; sleep 60 & sleep 60 &';
        const child = spawn(reactor, 'sh', ['-c', script], { group: true, stdio: 'ignore' });
        await reactor.run();
        const shutdown = gracefulShutdown(reactor, { deadline: 50 });
        const { done } = shutdown;
        shutdown.start();
        await reactor.run();
        return { ...(await done), left: child.kill() };
      },
      { wrapper },
    );
    expect(report).toMatchObject({ forced: 'deadline', children: 2, left: false });
  });

  testAsInit('a later group of the same number is left alone', async () => {
    const result = await inChild(
      async ({ Reactor, spawn, reapOrphans, require }) => {
        const fs = require('node:fs');
        const reactor = new Reactor();
        const child = spawn(reactor, 'sh', ['-c', 'sleep 60 & echo $!'], { group: true });
        const [pid] = await reactor.run(() => Promise.all([child.stdout.read(), child.exited]));
        // The loop stands still from here, so it does not see the group end.
        process.kill(Number(pid), 'SIGKILL');
        while (fs.existsSync(`/proc/${Number(pid)}`)) reapOrphans(reactor).close();
        const isFree = !fs.existsSync(`/proc/${child.pid}`);
        fs.writeFileSync('/proc/sys/kernel/ns_last_pid', String(child.pid - 1));
        const heir = require('node:child_process').spawn('sleep', ['60'], { detached: true });
        const reached = child.kill('SIGKILL');
        reactor.close();
        heir.kill('SIGUSR2');
        const [, signal] = await require('node:events').once(heir, 'exit');
        return { reached, signal, reusedIfFree: (heir.pid === child.pid) === isFree };
      },
      { wrapper },
    );
    expect(result).toEqual({ reached: false, signal: 'SIGUSR2', reusedIfFree: true });
  });

  testAsInit.each(['sleep 0.1', 'sleep 0.02; exec setsid sleep 60'])(
    'nothing stays open after the last member runs `%s`',
    async (input) => {
      const isLeft = await inChild(
        async ({ Reactor, spawn, require }, script) => {
          const fs = require('node:fs');
          const reactor = new Reactor();
          return reactor.run(async () => {
            const held = () => fs.readdirSync('/proc/self/fd').length + reactor.handles().length;
            await reactor.sleep(60);
            const before = held();
            const options = { group: true, stdio: 'ignore' };
            const child = spawn(reactor, 'sh', ['-c', `(${script}) &`], options);
            await child.exited;
            while (held() > before) {
              await reactor.sleep(200);
              // On a slow machine it may leave after the second look.
              if (script.includes('setsid')) child.kill('SIGCONT');
            }
            return fs.existsSync(`/proc/${child.pid}`);
          });
        },
        { wrapper, input },
      );
      expect(isLeft).toBe(false);
    },
  );
});

testAsInit('a group that outlives its leader sets no timer for long', async () => {
  const types = await inChild(
    async ({ Reactor, spawn }) => {
      const reactor = new Reactor();
      await reactor.run(async () => {
        await spawn(reactor, 'sh', ['-c', 'sleep 60 &'], { group: true, stdio: 'ignore' }).exited;
        await reactor.sleep(200);
      });
      return reactor.handles().map(({ type }) => type);
    },
    { wrapper: AS_INIT },
  );
  expect(types).toEqual(['readable']);
});

testAsInit('without /proc, a shutdown still ends with the group', async () => {
  const report = await inChild(
    async ({ Reactor, spawn, gracefulShutdown, reapOrphans }) => {
      const reactor = new Reactor();
      reapOrphans(reactor);
      spawn(reactor, 'sh', ['-c', 'sleep 60 &'], { group: true, stdio: 'ignore' });
      await reactor.run();
      const shutdown = gracefulShutdown(reactor, { deadline: Infinity });
      shutdown.start();
      await reactor.run();
      return shutdown.done;
    },
    { wrapper: WITHOUT_PROC },
  );
  expect(report.forced).toBe(false);
});
