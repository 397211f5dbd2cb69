import { describe, expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { own, POLL, send } from '../fixtures/fds';
import { dup, eventfd, F_SETFL, fcntl, FdSet, getFdLimit, now, O_NONBLOCK } from '../index';
import { pipe, pselect, select, socketpair } from '../index';

describe.each([
  ['pselect', pselect, (ms) => ({ seconds: 0, nanoseconds: ms * 1e6 })],
  ['select', select, (ms) => ({ seconds: 0, microseconds: ms * 1e3 })],
])('%s', (name, wait, after) => {
  test('leaves the ready fds in each set, and counts bits rather than fds', () => {
    const [quiet, busy] = own(socketpair());
    send(quiet, 'x');
    const sets = [0, 1, 2].map(() => new FdSet([quiet, busy]));
    expect(wait(busy + 1, ...sets, after(0))).toBe(3);
    expect(sets.map((set) => [...set])).toEqual([[busy], [quiet, busy], []]);
  });

  test('takes any of the sets as null', () => {
    const fd = own(eventfd(1));
    const counts = [0, 1, 2, 3, 4, 5, 6, 7].map((given) => {
      const sets = [1, 2, 4].map((bit) => (given & bit ? new FdSet([fd]) : null));
      return wait(fd + 1, ...sets, after(0));
    });
    expect(counts).toEqual([0, 1, 1, 2, 0, 1, 1, 2]);
  });

  test('looks only at fds below nfds', () => {
    const fd = own(eventfd(1));
    expect(wait(fd, new FdSet([fd]), null, null, after(0))).toBe(0);
    expect(wait(fd + 1, new FdSet([fd]), null, null, after(0))).toBe(1);
  });

  test('with a zero timeout polls, and empties the sets if nothing is ready', () => {
    const set = new FdSet([own(eventfd())]);
    expect(wait(set.nfds, set, null, null, after(0))).toBe(0);
    expect([...set]).toEqual([]);
  });

  test.each([0.25, 20])('with no sets sleeps for at least %d ms', (ms) => {
    const start = now();
    expect(wait(0, null, null, null, after(ms))).toBe(0);
    expect(now() - start).toBeGreaterThanOrEqual(ms);
  });

  test.each([0, O_NONBLOCK])('waits out its timeout on an fd with the flags %i', (flags) => {
    const [reader] = own(pipe());
    fcntl(reader, F_SETFL, flags);
    const start = now();
    expect(wait(reader + 1, new FdSet([reader]), null, null, after(10))).toBe(0);
    expect(now() - start).toBeGreaterThanOrEqual(10);
  });

  const testHighFds = getFdLimit().soft > 4000 ? test : test.skip;
  testHighFds('tells fds apart on both sides of FD_SETSIZE', () => {
    const pipes = [1023, 1024, 4000].map((number) => {
      const [reader, writer] = own(pipe());
      return { reader: own(dup(reader, number)), writer };
    });
    const ready = [];
    for (const { reader, writer } of pipes) {
      send(writer, 'x');
      ready.push(reader);
      const set = new FdSet(pipes.map((each) => each.reader));
      // The kernel reads and writes nfds bits of this one too.
      const small = new FdSet();
      expect(wait(set.nfds, set, small, null, after(0))).toBe(ready.length);
      expect([[...set], [...small]]).toEqual([ready, []]);
    }
    expect(ready).toEqual([1023, 1024, 4000]);
  });

  test('refuses one set in two places, where one result would overwrite the other', () => {
    const set = new FdSet([own(eventfd(1))]);
    for (const sets of [
      [set, set, null],
      [set, null, set],
      [null, set, set],
    ]) {
      expect(() => wait(set.nfds, ...sets, after(0))).toThrow(/must be different FdSets/);
    }
  });

  test('with no timeout blocks, even when another thread closes a watched fd', async () => {
    const result = await inChild(
      async ({ core, require }, name) => {
        const { Worker } = require('node:worker_threads');
        const { once } = require('node:events');
        const [victim] = core.pipe();
        const bell = core.dup(core.eventfd(), 0x2ff);
        const meddle = () => {
          const fs = require('node:fs');
          const { parentPort, workerData } = require('node:worker_threads');
          // The file gives the call and its arguments, nfds first, only while the thread sleeps.
          const path = `/proc/self/task/${process.pid}/syscall`;
          const isWaiting = () => /^\d+ 0x300 /.test(fs.readFileSync(path, 'utf8'));
          while (!isWaiting());
          fs.closeSync(workerData.victim);
          parentPort.postMessage(isWaiting());
          fs.writeSync(workerData.bell, BigUint64Array.of(1n));
        };
        const options = { eval: true, execArgv: [], trackUnmanagedFds: false };
        const worker = new Worker(`(${meddle})()`, { ...options, workerData: { victim, bell } });
        await once(worker, 'online');
        const set = new core.FdSet([victim, bell]);
        core[name](set.nfds, set);
        const [sleptOn] = await once(worker, 'message');
        return { sleptOn, rung: set.has(bell) };
      },
      { input: name },
    );
    expect(result).toEqual({ sleptOn: true, rung: true });
  });
});

test('pselect leaves its timeout alone', () => {
  const timeout = { seconds: 0, nanoseconds: 1_000_001 };
  pselect(0, null, null, null, timeout);
  expect(timeout).toEqual({ seconds: 0, nanoseconds: 1_000_001 });
});

test('pselect takes the longest timeout', () => {
  const set = new FdSet([own(eventfd(1))]);
  const timeout = { seconds: 2 ** 31 - 1, nanoseconds: 999_999_999 };
  expect(pselect(set.nfds, set, null, null, timeout)).toBe(1);
  expect(pselect(0, null, null, null, POLL)).toBe(0);
});

test('select reports the time left', () => {
  const set = new FdSet([own(eventfd(1))]);
  const timeout = { seconds: 100, microseconds: 500_000 };
  const start = now();
  select(set.nfds, set, null, null, timeout);
  const elapsed = now() - start;
  const used = 100_500 - (timeout.seconds * 1e3 + timeout.microseconds / 1e3);
  expect(used).toBeGreaterThan(0);
  expect(used).toBeLessThanOrEqual(elapsed + 0.001);

  const spent = { seconds: 0, microseconds: 1500 };
  select(0, null, null, null, spent);
  expect(spent).toEqual({ seconds: 0, microseconds: 0 });
});

test('select refuses a frozen timeout before it changes a set', () => {
  const set = new FdSet([own(eventfd())]);
  const timeout = Object.freeze({ seconds: 0, microseconds: 0 });
  expect(() => select(set.nfds, set, null, null, timeout)).toThrow(/timeout must be .*not frozen/);
  expect([...set]).toHaveLength(1);
});
