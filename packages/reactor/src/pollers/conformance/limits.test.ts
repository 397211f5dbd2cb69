// Lowered limits and refused system calls.
import { describe, expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { testWith } from '#test/tools';
import { withFaults } from '../../../../../test/trust/fixtures/faults';
import { POLLERS } from '../fixtures/pollers';

/** Returns which of a quiet crowd are heard, when 7 and then 77 speak. */
function serveCrowd({ Reactor, core, inject }, { poller, limit, stale, faults }) {
  const reactor = new Reactor({ poller });
  const pairs = Array.from({ length: 100 }, () => core.socketpair());
  const byte = new Uint8Array(1);
  const heard = [];
  const watchers = pairs.map(([near], index) =>
    reactor.onReadable(near, () => core.read(near, byte) > 0 && heard.push(index)),
  );
  const settle = () => {
    for (let i = 0; i < 100; i++) reactor.runOnce({ timeout: 0 });
  };
  if (faults) inject(faults, 100);
  settle();
  if (stale) {
    // An entry that outlives its fd calls for a new epoll instance.
    core.dup(pairs[0][0]);
    core.close(pairs[0][0]);
    watchers[0].close();
    core.write(pairs[0][1], byte);
  }
  if (limit !== undefined) core.setFdLimit(limit);
  for (const index of [7, 77]) {
    settle();
    core.write(pairs[index][1], byte);
    settle();
  }
  const timer = reactor.setTimeout(() => undefined, 60.5);
  reactor.runOnce();
  reactor.close();
  core.setFdLimit(core.getFdLimit().hard);
  return { heard, sleeps: timer.closed && reactor.stats().handlers === 3 };
}

const SERVED = { heard: [7, 77], sleeps: true };

describe.each(POLLERS)('%s', (poller) => {
  test.each([{ limit: 50 }, { limit: 0 }, { limit: 0, stale: true }])(
    'fds are served when RLIMIT_NOFILE falls below them: %j',
    async (input) => {
      expect(await inChild(serveCrowd, { input: { poller, ...input } })).toEqual(SERVED);
    },
  );

  test.each([
    { epoll_ctl: 'ENOSPC' },
    { epoll_ctl: 'EPERM' },
    { epoll_wait: 'EPERM' },
    { epoll_wait: 'EAGAIN' },
  ])('fds are served despite %j', async (faults) => {
    expect(await withFaults(serveCrowd, { poller, faults })).toEqual(SERVED);
  });

  test.each([
    ['EPERM', 'EPERM'],
    ['EAGAIN', 'rested'],
  ])('a wait that always gives %s is not spun on', async (code, outcome) => {
    const program = ({ Reactor, core, inject }, { poller, code }) => {
      const reactor = new Reactor({ poller });
      reactor.hold();
      inject({ wait: code }, 100);
      try {
        for (const end = core.now() + 300; core.now() < end;) reactor.runOnce();
        return reactor.stats().turns < 5000 ? 'rested' : 'spun';
      } catch (error) {
        return error.code;
      } finally {
        reactor.close();
      }
    };
    expect(await withFaults(program, { poller, code })).toBe(outcome);
  });
});

test('the default poller does without epoll, and the epoll poller names the call', async () => {
  const program = `(kit) => {
    kit.inject({ epoll_create1: 'EPERM' }, 100);
    try {
      new kit.Reactor({ poller: 'epoll' });
    } catch (error) {
      return [error.syscall, (${serveCrowd})(kit, {})];
    }
  }`;
  expect(await withFaults(program)).toEqual(['epoll_create1', SERVED]);
});

for (const call of ['prctl', 'timerfd_create', 'timerfd_settime']) {
  testWith('strace')(`the loop does without ${call}`, async () => {
    const wrapper = ['strace', '-o', '/dev/null', '-e', call, '-e', `inject=${call}:error=EPERM`];
    expect(await inChild(serveCrowd, { input: {}, wrapper })).toEqual(SERVED);
  });
}

test('the loop needs no SharedArrayBuffer', async () => {
  const nodeFlags = ['--import', 'data:text/javascript,delete globalThis.SharedArrayBuffer'];
  expect(await inChild(serveCrowd, { input: {}, nodeFlags })).toEqual(SERVED);
});
