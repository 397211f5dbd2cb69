import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test as anywhere } from '@jest/globals';
import { startExample } from './fixtures/start-example';

const flags = ['-Urpf', '--mount-proc', '--kill-child'];
const test = spawnSync('unshare', [...flags, 'true']).status === 0 ? anywhere : anywhere.skip;
const init = (...args) => startExample(['init', ...args], { wrapper: ['unshare', ...flags] });
const pidOf = ({ pid }) => Number(execFileSync('ps', ['-o', 'pid=', '--ppid', String(pid)]));

test.each([
  [['sh', '-c', 'test $PPID = 1 && exit 3'], 3],
  [['sh', '-c', 'sleep 60 & kill -KILL $$'], 137],
  [['no-such-program'], 127],
  [['/dev/null'], 126],
])('%j ends it with status %i', async (command, code) => {
  expect(await init('--', ...command).exited).toMatchObject({ code });
});

test('orphans are reaped', async () => {
  const script =
    'for p in $(sleep 0.05 & echo $!; sleep 0.05 & echo $!); do while test -e /proc/$p; do sleep 0.01; done; done';
  expect(await init('--', 'sh', '-c', script).exited).toMatchObject({ code: 0, stderr: '' });
});

test('signals from outside reach the child', async () => {
  const names = ['HUP', 'INT', 'QUIT', 'USR1', 'USR2', 'WINCH'];
  const traps = names.map((name) => `trap "echo ${name}" ${name};`).join(' ');
  const started = init('--', 'sh', '-c', `${traps} echo ready; while :; do sleep 0.02; done`);
  await started.output(/ready/);
  for (const name of names) {
    process.kill(pidOf(started), `SIG${name}`);
    await started.output(new RegExp(name));
  }
  process.kill(pidOf(started), 'SIGTERM');
  expect(await started.exited).toMatchObject({ code: 143, stderr: '' });
});

test('with --group they reach its children too', async () => {
  const script = 'trap : TERM; sh -c "echo ready; exec sleep 60"; echo $?';
  const started = init('--group', '--', 'sh', '-c', script);
  await started.output(/ready/);
  process.kill(pidOf(started), 'SIGTERM');
  expect(await started.exited).toMatchObject({ code: 0, stdout: 'ready\n143\n' });
});
