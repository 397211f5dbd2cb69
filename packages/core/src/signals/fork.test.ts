// What becomes of watched signals in a process that an add-on forks.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { inChild } from '#test/child';

const ADD_ON = `
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
/* Returns the signal that ended a fork to which it sent one. */
long signal_fork(long signo) {
  int status, pid = fork();
  if (!pid) { sleep(3); _exit(0); }
  kill(pid, signo);
  waitpid(pid, &status, 0);
  return WTERMSIG(status);
}
long signal_fork_from_thread(long signo) {
  pthread_t thread;
  void *result;
  pthread_create(&thread, 0, (void *)signal_fork, (void *)signo);
  pthread_join(thread, &result);
  return (long)result;
}`;

const folder = mkdtempSync(`${tmpdir()}/fork-`);
const input = `${folder}/add-on.so`;
beforeAll(() => {
  const flags = ['-shared', '-fPIC', '-pthread', '-o', input, '-xc', '-'];
  // Under emulation, `cc` builds for the machine beneath.
  const compiler = process.arch === 'arm64' ? 'aarch64-linux-gnu-gcc' : 'cc';
  execFileSync(process.env.CC ?? compiler, flags, { input: ADD_ON });
});
afterAll(() => rmSync(folder, { recursive: true }));

test('a fork from any thread can be ended by a signal that its parent watches', async () => {
  const program = async ({ core, require }, path) => {
    const addOn = require('koffi').load(path);
    const signalFork = addOn.func('long signal_fork(long)');
    const fromNewThread = addOn.func('long signal_fork_from_thread(long)');
    // The pool's threads start now, with nothing blocked.
    const fromPool = require('node:util').promisify(signalFork.async);
    await fromPool(9);
    const numbers = ['SIGHUP', 'SIGTERM', 'SIGRTMIN'].map(core.signalNumber);
    const relay = new core.SignalRelay();
    for (const number of numbers) relay.add(number);
    const ends = [];
    for (const number of numbers) {
      ends.push([signalFork(number), fromNewThread(number), await fromPool(number)]);
    }
    const stillBlocked = [...core.getSignalMask()];
    relay.close();
    return { numbers, ends, stillBlocked, afterwards: await fromPool(numbers[2]) };
  };
  const { numbers, ...seen } = await inChild(program, { input });
  expect(seen).toEqual({
    ends: numbers.map((number) => [number, number, number]),
    stillBlocked: numbers,
    afterwards: numbers[2],
  });
}, 30_000);
