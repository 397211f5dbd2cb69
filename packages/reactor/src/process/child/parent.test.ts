// What a child inherits from the process around it, and what it must leave undisturbed there.
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('a child started by a signal handler has no signal blocked or ignored', async () => {
  const { text, status } = await inChild(async ({ Reactor, spawn }) => {
    const reactor = new Reactor();
    const started = new Promise((resolve) => {
      reactor.onSignal('SIGTERM', () => resolve(spawn(reactor, 'cat')));
    });
    process.kill(process.pid, 'SIGTERM');
    return reactor.run(async () => {
      const child = await started;
      let text = '';
      for await (const chunk of spawn(reactor, 'cat', ['/proc/self/status']).stdout) text += chunk;
      child.kill();
      return { text, status: await child.exited };
    });
  });
  expect(text).toMatch(/^SigBlk:\s0+\nSigIgn:\s0+$/m);
  expect(status).toEqual({ code: null, signal: 'SIGTERM' });
});

test('beside child_process, each owner gets its own exit code', async () => {
  const codes = await inChild(async ({ Reactor, spawn, require }) => {
    const { once } = require('node:events');
    const reactor = new Reactor();
    const ours = (code) => spawn(reactor, 'sh', ['-c', `exit ${code}`]).exited;
    const nodes = async (code) => {
      const child = require('node:child_process').spawn('sh', ['-c', `exit ${code}`]);
      return { code: (await once(child, 'exit'))[0] };
    };
    const all = [ours, nodes, ours, nodes, ours, nodes].map((start, code) => start(code));
    return (await reactor.run(() => Promise.all(all))).map(({ code }) => code);
  });
  expect(codes).toEqual([0, 1, 2, 3, 4, 5]);
});

test("a signal from a child carries the child's pid and uid", async () => {
  const { info, pid } = await inChild(async ({ Reactor, spawn }) => {
    const reactor = new Reactor();
    const next = reactor.nextSignal('SIGUSR2');
    const { pid } = spawn(reactor, 'sh', ['-c', 'kill -USR2 $PPID']);
    return { pid, info: await reactor.run(() => next) };
  });
  expect(info).toMatchObject({ pid, uid: process.getuid() });
});

test('no failure leaves an fd or a process behind, at the fd limit either', async () => {
  const outcomes = await inChild(async ({ Reactor, spawn, core }) => {
    const reactor = new Reactor();
    await reactor.run(() => undefined);
    core.setFdLimit(64);
    const fill = () => {
      const fds = [];
      for (;;) {
        try {
          fds.push(core.eventfd());
        } catch {
          return fds;
        }
      }
    };
    const outcomes = new Set();
    let held = fill();
    for (let free = 0; free < 12; free++) {
      for (const command of ['/no/such/program', 'true']) {
        for (const fd of held.splice(0, free)) core.close(fd);
        try {
          const child = spawn(reactor, command, { stdio: ['pipe', 'socket', 1] });
          await reactor.run();
          outcomes.add(`exit ${child.status.code}`);
        } catch (error) {
          outcomes.add(error.code);
        }
        const regained = fill();
        if (regained.length !== free) outcomes.add(`leak with ${free} free`);
        held = [...held, ...regained];
      }
    }
    for (const fd of held) core.close(fd);
    const { readdirSync, readFileSync } = await import('node:fs');
    for (const pid of readdirSync('/proc').filter(Number)) {
      try {
        const status = readFileSync(`/proc/${pid}/status`, 'utf8');
        if (status.includes(`PPid:\t${process.pid}\n`)) outcomes.add('child left');
      } catch {
        // It was another's, and has just ended.
      }
    }
    return [...outcomes];
  });
  expect(outcomes).toEqual(['EMFILE', 'ENOENT', 'exit 0']);
});

test('a Worker can spawn, and terminating it closes its pipes and pidfds', async () => {
  const result = await inChild(async ({ require }) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const count = () => require('node:fs').readdirSync('/proc/self/fd').length;
    const body = async () => {
      const { Reactor, spawn } = await import('pselect');
      const { parentPort } = await import('node:worker_threads');
      const reactor = new Reactor();
      spawn(reactor, 'cat');
      spawn(reactor, 'sh', ['-c', 'exit 7']).on('exit', ({ code }) => parentPort.postMessage(code));
      await reactor.run();
    };
    const round = async () => {
      const worker = new Worker(`(${body})()`, { eval: true });
      const [code] = await once(worker, 'message');
      await worker.terminate();
      return { code, fds: count() };
    };
    return [await round(), await round()];
  });
  expect(result[0].code).toBe(7);
  expect(result[1]).toEqual(result[0]);
});
