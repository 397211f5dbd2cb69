import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { root } from '#test/child';
import { newReactor } from '../../loop/fixtures/resources';
import { spawn } from '../../process/child';
import { until } from './fixtures/screen';

/** It uses fd 3, since Node would restore stdio by itself. */
const program = (rest) => `
  import { Reactor, Terminal } from 'pselect';
  const reactor = new Reactor();
  const terminal = new Terminal(reactor, 3).setMode({ raw: true });
  reactor.setTimeout(() => {}, 20000);
  terminal.once('data', async () => { ${rest} });
  console.log('pid ' + process.pid + ' .');
  await reactor.run();`;

/** Runs it as a job of a shell that restores nothing, and types a key once the terminal is raw. */
function asJob(rest, use) {
  const reactor = newReactor();
  const job = '"$0" --input-type=module -e "$1" 3<&0 </dev/null >/dev/tty 2>/dev/null';
  const script = `trap : INT; set -m; ${job}; echo status $? .; read line; fg >/dev/null; read line`;
  const args = ['-c', script, process.execPath, program(rest)];
  return reactor.run(async () => {
    const { pty } = spawn(reactor, 'sh', args, { pty: true, cwd: root });
    const isRaw = () => execFileSync('stty', ['-aF', pty.slavePath]).includes('-icanon');
    const pid = Number((await until(pty, /pid (\d+) /))[1]);
    expect(isRaw()).toBe(true);
    pty.write('x');
    const status = async () => Number((await until(pty, /status (\d+) /))[1]);
    await use({ pty, pid, isRaw, status, reactor });
  });
}

const die = (signal) => `process.kill(process.pid, '${signal}')`;

test.each([
  ['close', `terminal.close(); ${die('SIGKILL')}`, 137],
  ['exit', 'process.exit(3)', 3],
  ['a crash', 'throw new Error()', 1],
  ['SIGINT', die('SIGINT'), 130],
  ['SIGTERM', die('SIGTERM'), 143],
  ['SIGHUP', die('SIGHUP'), 129],
  ['a signal once watched', `reactor.onSignal('SIGHUP', () => {}).close(); ${die('SIGHUP')}`, 129],
])('the mode is restored on %s', (_, rest, expected) =>
  asJob(rest, async ({ isRaw, status }) => {
    expect(await status()).toBe(expected);
    expect(isRaw()).toBe(false);
  }),
);

test.each(["reactor.nextSignal('SIGTERM')", "new Promise((go) => process.once('SIGTERM', go))"])(
  'a signal stays with %s',
  (wait) => {
    const rest = `const next = ${wait}; ${die('SIGTERM')}; await next; await reactor.sleep(50); console.log('alive')`;
    return asJob(rest, async ({ pty, pid, isRaw, status }) => {
      await until(pty, /alive/);
      expect(isRaw()).toBe(true);
      process.kill(pid, 'SIGTERM');
      expect([await status(), isRaw()]).toEqual([143, false]);
    });
  },
);

test('SIGTERM still ends a busy program that has made stdin raw', () => {
  const reactor = newReactor();
  const source = `import { Reactor, Terminal } from 'pselect';
    new Terminal(new Reactor(), 0).setMode({ raw: true });
    console.log('busy');
    for (const end = Date.now() + 20000; Date.now() < end; );`;
  return reactor.run(async () => {
    const args = ['--input-type=module', '-e', source];
    const child = spawn(reactor, process.execPath, args, { pty: true, cwd: root });
    await until(child.pty, /busy/);
    child.kill();
    expect((await child.exited).signal).toBe('SIGTERM');
  });
});

test('the mode is restored while we are stopped, and set again by fg', () =>
  asJob(die('SIGTSTP'), async ({ pty, pid, isRaw, status, reactor }) => {
    expect([await status(), isRaw()]).toEqual([148, false]);
    pty.write('\n');
    while (!isRaw()) await reactor.sleep(20);
    process.kill(pid, 'SIGKILL');
  }));
