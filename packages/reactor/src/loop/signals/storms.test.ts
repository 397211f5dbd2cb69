import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, test } from '@jest/globals';
import { inChild, resultOf, startProgram } from '#test/child';

const COUNT = 5000;
const inOrder = Array.from({ length: COUNT }, (_, index) => index);

/** Receives numbered signals from another process, and returns their values. */
async function receive({ Reactor, require }, { count, churn }) {
  const reactor = new Reactor();
  const values = [];
  const onValue = ({ value }) => {
    values.push(value);
    if (value === count - 1) reactor.stop();
    if (!churn) return;
    const old = watcher;
    watcher = reactor.onSignal('SIGRTMIN+1', onValue);
    old.close();
    // Each of these rebuilds the mask, with the queue full behind it.
    if (value % 10 !== 0) return;
    for (const other of ['SIGRTMIN', 'SIGRTMIN+2', 'SIGHUP']) {
      reactor.onSignal(other, () => values.push(other)).close();
    }
  };
  let watcher = reactor.onSignal('SIGRTMIN+1', onValue);
  const source = `
    const { sigqueue } = await import('pselect/core');
    for (let i = 0; i < ${count}; ) if (sigqueue(${process.pid}, 'SIGRTMIN+1', i) === 0) i++;`;
  require('node:child_process').spawn(process.execPath, ['--input-type=module', '--eval', source]);
  await reactor.run();
  return values;
}

test('real-time signals keep their order while watchers come and go', async () => {
  expect(await inChild(receive, { input: { count: COUNT, churn: true } })).toEqual(inOrder);
});

test('a signal is taken over and given back 200 times in a storm of it', async () => {
  const result = await inChild(async ({ Reactor, core, require, spawn }) => {
    const { once } = require('node:events');
    // Without a listener, the signal would be fatal between two watchers.
    process.on('SIGHUP', () => {});
    const source = `while (process.ppid === ${process.pid}) process.kill(${process.pid}, 'SIGHUP')`;
    const reactor = new Reactor();
    // The storm can fill libuv's signal pipe, and child_process would then miss the exit.
    const storm = spawn(reactor, process.execPath, ['--eval', source], { stdio: 'ignore' });

    let fromStorm = 0;
    for (let round = 0; round < 200; round++) {
      const watcher = reactor.onSignal('SIGHUP', ({ pid }) => {
        if (pid === storm.pid) fromStorm++;
        watcher.close();
      });
      while (!watcher.closed) reactor.runOnce();
    }
    await reactor.run(async () => {
      await once(process, 'SIGHUP');
      storm.kill();
      await storm.exited;
    });
    return { fromStorm, mask: [...core.getSignalMask()], left: process.listenerCount('SIGHUP') };
  });
  expect(result).toEqual({ fromStorm: 200, mask: [], left: 1 });
});

test('real-time signals keep their order under --inspect', async () => {
  const { exited } = startProgram(receive, {
    input: { count: COUNT },
    nodeFlags: ['--inspect=127.0.0.1:0'],
  });
  const end = await exited;
  expect(end.stderr).toMatch(/^Debugger listening on ws:\/\/127\.0\.0\.1:/);
  expect(await resultOf({ exited: { ...end, stderr: '' } })).toEqual(inOrder);
});

test('real-time signals keep their order under --cpu-prof, which gets its samples', async () => {
  const folder = mkdtempSync(`${tmpdir()}/pselect-`);
  try {
    const nodeFlags = [
      '--cpu-prof',
      '--cpu-prof-interval=100',
      `--cpu-prof-dir=${folder}`,
      '--cpu-prof-name=profile',
    ];
    expect(await inChild(receive, { input: { count: COUNT, churn: true }, nodeFlags })).toEqual(
      inOrder,
    );
    const { nodes } = JSON.parse(readFileSync(`${folder}/profile`, 'utf8'));
    expect(nodes.map((node) => node.callFrame.functionName)).toContain('onValue');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
