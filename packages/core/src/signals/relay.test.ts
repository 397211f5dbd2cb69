import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('a signal is let in by the sigmask of pselect, and by nothing else', async () => {
  const seen = await inChild(({ core }) => {
    const relay = new core.SignalRelay().add('SIGRTMIN');
    const poll = (sigmask) => [
      core.pselect(0, null, null, null, { seconds: 0, nanoseconds: 0 }, sigmask) ===
        core.INTERRUPTED,
      relay.take()?.value,
      core.getSignalMask().has('SIGRTMIN'),
    ];
    core.sigqueue(process.pid, 'SIGRTMIN', 7);
    return { without: poll(null), with: poll(relay.waitMask), again: poll(relay.waitMask) };
  });
  expect(seen).toEqual({
    without: [false, null, true],
    with: [true, 7, true],
    again: [false, null, true],
  });
});

test('a signal that another thread takes arrives with its true code and sender', async () => {
  const { pid, infos } = await inChild(({ core, require }) => {
    const fs = require('node:fs');
    const tgkill = require('koffi').load(null).func('int tgkill(int, int, int)');
    const status = (thread) => fs.readFileSync(`/proc/self/task/${thread}/status`, 'utf8');
    const takesSighup = (thread) => /SigBlk:\s*\w+[02468ace]\n/.test(status(thread));
    const relay = new core.SignalRelay().add('SIGHUP');
    const threads = fs.readdirSync('/proc/self/task').filter(takesSighup);
    const infos = threads.map((thread) => {
      tgkill(process.pid, Number(thread), 1);
      core.pselect(0, null, null, null, null, relay.waitMask);
      return relay.take();
    });
    return { pid: process.pid, infos };
  });
  const SI_TKILL = -6;
  const expected = { signal: 'SIGHUP', number: 1, code: SI_TKILL, pid, uid: process.getuid() };
  expect(infos.length).toBeGreaterThan(1);
  expect(infos).toEqual(infos.map(() => expected));
});

test("waitMask is the thread's current mask without the relay's own signals", async () => {
  const masks = await inChild(({ core }) => {
    const relay = new core.SignalRelay();
    return [
      () => undefined,
      () => relay.add('SIGTERM').add(15),
      () => core.blockSignals(['SIGHUP']),
      () => new core.SignalRelay().add('SIGINT'),
      () => relay.add('SIGHUP'),
      () => relay.delete('SIGHUP'),
      () => relay.delete('SIGINT'),
      () => relay[Symbol.dispose](),
    ].map((step) => {
      step();
      return relay.waitMask && [...relay.waitMask];
    });
  });
  expect(masks).toEqual([null, [], [1], [1, 2], [2], [1, 2], [1, 2], null]);
});

test('closing restores the disposition and the mask of every signal', async () => {
  const { before, during, after } = await inChild(({ core, require }) => {
    const sigaction = require('koffi').load(null).func('int sigaction(int, void *, void *)');
    const refused = /KILL|STOP|SEGV|BUS|FPE|ILL|TRAP|SYS/;
    const signals = [...core.SigSet.full()].filter((n) => !refused.test(core.signalName(n)));
    const handlerOf = (number) => {
      const action = new BigUint64Array(19);
      sigaction(number, null, action);
      return String(action[0]);
    };
    const state = () => ({
      handlers: signals.map(handlerOf),
      mask: [...core.getSignalMask()],
      listeners: process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
    });
    process.on('SIGHUP', () => undefined);
    core.blockSignals(['SIGUSR2', 'SIGRTMAX']);
    const before = state();
    const relay = new core.SignalRelay();
    for (const signal of signals) relay.add(signal);
    const during = state();
    relay.close();
    return { before, during, after: state() };
  });
  expect(new Set(during.handlers).size).toBe(1);
  expect(during.mask).toHaveLength(during.handlers.length);
  expect(after).toEqual(before);
});

test.each(['SIGTERM', 'SIGRTMIN'])(
  'a %s in flight when it is deleted never meets the default action',
  async (input) => {
    const program = ({ core }, signal) => {
      const relay = new core.SignalRelay();
      let rounds = 0;
      for (; rounds < 500; rounds++) {
        relay.add(signal);
        for (let i = 0; i <= rounds % 4; i++) core.sigqueue(process.pid, signal);
        relay.delete(signal);
      }
      return rounds;
    };
    expect(await inChild(program, { input })).toBe(500);
  },
);

test('a delivery that was never taken does not outlive delete', async () => {
  const taken = await inChild(({ core }) => {
    const relay = new core.SignalRelay().add('SIGHUP');
    process.kill(process.pid, 'SIGHUP');
    core.pselect(0, null, null, null, null, relay.waitMask);
    relay.delete('SIGHUP');
    return relay.add('SIGHUP').take() ?? 'nothing';
  });
  expect(taken).toBe('nothing');
});
