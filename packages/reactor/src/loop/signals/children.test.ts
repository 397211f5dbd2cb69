import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('a child started from a handler has an empty mask, and SIGTERM ends it', async () => {
  const { mask, signal } = await inChild(({ Reactor, require }) => {
    const { once } = require('node:events');
    const reactor = new Reactor();
    reactor.onSignal('SIGTERM', () => undefined);
    reactor.onSignal('SIGRTMIN', () => undefined);
    process.kill(process.pid, 'SIGTERM');
    const next = reactor.nextSignal('SIGTERM');
    return reactor.run(async () => {
      await next;
      const child = require('node:child_process').spawn('cat');
      const status = require('node:fs').readFileSync(`/proc/${child.pid}/status`, 'utf8');
      child.kill('SIGTERM');
      return { mask: /SigBlk:\s*(\w+)/.exec(status)[1], signal: (await once(child, 'exit'))[1] };
    });
  });
  expect({ mask, signal }).toEqual({ mask: '0000000000000000', signal: 'SIGTERM' });
});

test("a child that signals its parent is seen with the child's pid and uid", async () => {
  const { info, pid } = await inChild(({ Reactor, require }) => {
    const reactor = new Reactor();
    return reactor.run(async () => {
      const next = reactor.nextSignal('SIGUSR1');
      const { pid } = require('node:child_process').spawn('sh', ['-c', 'kill -USR1 $PPID']);
      return { pid, info: await next };
    });
  });
  expect(info).toEqual({ signal: 'SIGUSR1', number: 10, code: 0, pid, uid: process.getuid() });
});

test.each(['children', 'watcher'])(
  '50 children exit together beside a SIGCHLD watcher, the %s being first',
  async (input) => {
    const program = ({ Reactor, require }, first) => {
      const { spawn } = require('node:child_process');
      const { once } = require('node:events');
      const reactor = new Reactor();
      const infos = [];
      const watch = () => reactor.onSignal('SIGCHLD', (info) => infos.push(info));
      if (first === 'watcher') watch();
      const start = (_, code) => spawn('sh', ['-c', `read line; exit ${code}`]);
      const children = Array.from({ length: 50 }, start);
      if (first === 'children') watch();
      return reactor.run(async () => {
        const next = reactor.nextSignal('SIGCHLD');
        for (const child of children) child.stdin.end();
        const exits = await Promise.all(children.map((child) => once(child, 'exit')));
        await next;
        return {
          codes: exits.map(([code]) => code),
          zombies: children.filter(({ pid }) => require('node:fs').existsSync(`/proc/${pid}`)),
          wrong: infos.filter(
            ({ code, pid, status }) => code !== 1 || children[status].pid !== pid,
          ),
        };
      });
    };
    const codes = [...Array(50).keys()];
    expect(await inChild(program, { input })).toEqual({ codes, zombies: [], wrong: [] });
  },
);

test('child_process works while SIGCHLD is watched but not waited for, and after', async () => {
  const log = await inChild(async ({ Reactor, require }) => {
    const { execSync, spawn } = require('node:child_process');
    const { once } = require('node:events');
    const reactor = new Reactor();
    const log = [];
    reactor.onSignal('SIGCHLD', ({ signal, status }) => log.push(`${signal} ${status}`));
    log.push(execSync('printf sync', { encoding: 'utf8' }));
    reactor.runOnce();
    log.push((await once(spawn('sh', ['-c', 'exit 3']), 'exit'))[0]);
    reactor.runOnce();
    const last = spawn('sh', ['-c', 'read line; exit 4']);
    reactor.close();
    last.stdin.end();
    log.push((await once(last, 'exit'))[0]);
    return log;
  });
  expect(log).toEqual(['sync', 'SIGCHLD 0', 3, 'SIGCHLD 3', 4]);
});
