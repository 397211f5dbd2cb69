import { readFile } from 'node:fs/promises';
import { describe, expect, jest, test } from '@jest/globals';
import { inChild } from '#test/child';
import { refusing } from '#test/refusing';
import { idleFd, newReactor, nothing, readyFd, throwing } from './fixtures/resources';

const coded = (code) => expect.objectContaining({ code });

/** Each place from which user code can be called during a run. */
const places = [
  ["a 'start' listener", (reactor, act) => reactor.once('start', act)],
  ['a before-wait hook', (reactor, act) => reactor.onBeforeWait(act)],
  ['an after-wait hook', (reactor, act) => reactor.onAfterWait(act) && reactor.setTimeout(nothing)],
  ['an fd handler', (reactor, act) => reactor.onReadable(readyFd(), act)],
  ['an interval', (reactor, act) => reactor.setInterval(act, 0)],
  ['a deferred call', (reactor, act) => reactor.defer(act)],
  ['a continuation', (reactor, act) => reactor.sleep(0).then(act)],
  ['a tick', (reactor, act) => reactor.defer(() => process.nextTick(act))],
  ['a Node timer', (_, act) => setTimeout(act, 2)],
  ["an 'error' listener", (reactor, act) => reactor.on('error', act).defer(throwing('x'))],
];

describe.each(places)('from %s', (_, arrange) => {
  test.each([
    ['stop', ['start', 'stop']],
    ['close', ['start', 'close', 'stop']],
  ])('%s() ends the run', async (method, events) => {
    const reactor = newReactor();
    const log = [];
    for (const event of ['start', 'stop', 'close']) reactor.on(event, () => log.push(event));
    const watcher = reactor.onReadable(idleFd(), nothing);
    const act = jest.fn(() => reactor[method]());
    arrange(reactor, act);
    await reactor.run();
    expect(act).toHaveBeenCalledTimes(1);
    expect([log, reactor.running, watcher.closed]).toEqual([events, false, method === 'close']);
    expect(await newReactor().run(() => 'the thread is free')).toBe('the thread is free');
  });
});

describe('run()', () => {
  test('ends when no handle is left, and may be called again', async () => {
    const reactor = newReactor();
    const running = [];
    await reactor.run();
    for (let i = 0; i < 3; i++) {
      reactor.setTimeout(() => running.push(reactor.running));
      await reactor.run();
      running.push(reactor.running);
    }
    expect(running).toEqual([true, false, true, false, true, false]);
  });

  test('waits for an async handler that is waiting on Node', async () => {
    const reactor = newReactor();
    let done = false;
    reactor.setTimeout(async () => {
      await readFile('/proc/self/stat');
      await reactor.sleep(1);
      done = true;
    });
    await reactor.run();
    expect(done).toBe(true);
  });

  test('is refused while this or another reactor runs, and the first goes on', async () => {
    const [reactor, other] = [newReactor(), newReactor()];
    const result = await reactor.run(async () => {
      await expect(reactor.run()).rejects.toEqual(coded('ERR_REACTOR_RUNNING'));
      await expect(other.run(nothing)).rejects.toEqual(coded('ERR_REACTOR_RUNNING'));
      expect(() => reactor.runOnce()).toThrow(coded('ERR_REACTOR_RUNNING'));
      await reactor.sleep(1);
      return 'first';
    });
    expect([result, await other.run(() => 'second')]).toEqual(['first', 'second']);
  });

  test('finishes its turn after stop(), and forgets a stop() that came before it', async () => {
    const reactor = newReactor();
    const timer = jest.fn();
    reactor.onReadable(readyFd(), () => reactor.stop());
    reactor.setInterval(timer, 0);
    reactor.stop();
    await reactor.run();
    expect(timer).toHaveBeenCalledTimes(1);
  });

  test("may be called again from a 'stop' listener", async () => {
    const reactor = newReactor();
    const second = new Promise((resolve) =>
      reactor.once('stop', () => resolve(reactor.run(() => 2))),
    );
    expect([await reactor.run(() => 1), await second]).toEqual([1, 2]);
  });
});

describe('run(main)', () => {
  test('settles as main does, though handles are left', async () => {
    const reactor = newReactor();
    const hold = reactor.hold();
    expect(await reactor.run(() => reactor.running)).toBe(true);
    expect(await reactor.run(() => reactor.sleep(1).then(() => 7))).toBe(7);
    await expect(reactor.run(throwing('thrown'))).rejects.toBe('thrown');
    await expect(reactor.run(() => Promise.reject('rejected'))).rejects.toBe('rejected');
    hold.close();
    expect(reactor.runOnce({ timeout: 0 })).toBe(false);
  });

  test('rejects if stopped first, and the late main does not stop the next run', async () => {
    const reactor = newReactor();
    const main = () => (reactor.stop(), reactor.sleep(0));
    await expect(reactor.run(main)).rejects.toEqual(coded('ERR_REACTOR_STOPPED'));
    expect(await reactor.run(() => reactor.sleep(5).then(() => 'whole'))).toBe('whole');
  });

  test('never calls a main that was stopped before it began', async () => {
    const reactor = newReactor();
    const main = jest.fn();
    const run = reactor.run(main);
    reactor.stop();
    await expect(run).rejects.toEqual(coded('ERR_REACTOR_STOPPED'));
    await reactor.run();
    expect(main).not.toHaveBeenCalled();
  });

  test.each(['stop', 'close'])('gives the result of a main that calls %s()', async (method) => {
    const reactor = newReactor();
    expect(await reactor.run(async () => (reactor[method](), 7))).toBe(7);
  });

  test("rejects with another handler's error", async () => {
    const reactor = newReactor();
    reactor.setTimeout(throwing('other'));
    await expect(reactor.run(() => reactor.sleep(1e7))).rejects.toBe('other');
  });
});

describe('runOnce()', () => {
  test('waits out its timeout, and says whether handles are left', () => {
    const reactor = newReactor();
    const hold = reactor.hold();
    const due = performance.now() + 2.5;
    expect(reactor.runOnce({ timeout: 2.5 })).toBe(true);
    expect(performance.now()).toBeGreaterThanOrEqual(due);
    hold.close();
    expect(reactor.runOnce()).toBe(false);
  });

  test('cannot be nested', () => {
    const reactor = newReactor();
    reactor.defer(() => reactor.runOnce());
    expect(() => reactor.runOnce()).toThrow(coded('ERR_REACTOR_RUNNING'));
  });

  test('embeds one reactor in another', async () => {
    const [outer, inner] = [newReactor(), newReactor()];
    inner.setTimeout(() => outer.stop(), 1);
    outer.setInterval(() => inner.runOnce({ timeout: 0 }), 0.2);
    await outer.run();
    expect(inner.runOnce()).toBe(false);
  });
});

describe('close()', () => {
  test('cancels all that was due later in the turn', () => {
    const reactor = newReactor();
    const [fd, later] = [readyFd(), jest.fn()];
    reactor.onReadable(fd, () => {
      reactor.defer(later);
      reactor.close();
    });
    reactor.onReadable(fd, later);
    reactor.setTimeout(later);
    expect(reactor.runOnce()).toBe(false);
    expect(later).not.toHaveBeenCalled();
  });

  test('tells listeners once, with handles still open, and finishes even if one throws', () => {
    const reactor = newReactor();
    const hold = reactor.hold();
    const seen = [];
    reactor.on('close', () => (seen.push(hold.closed), reactor.close()));
    reactor.on('close', throwing(new Error('listener')));
    expect(() => reactor.close()).toThrow('listener');
    reactor.close();
    expect([seen, hold.closed, reactor.closed]).toEqual([[false], true, true]);
  });

  test('makes later use an error', async () => {
    const reactor = newReactor();
    reactor.close();
    for (const use of [
      () => reactor.onReadable(0, nothing),
      () => reactor.onSignal('SIGUSR2', nothing),
      () => reactor.setTimeout(nothing),
      () => reactor.onBeforeWait(nothing),
      () => reactor.defer(nothing),
      () => reactor.hold(),
      () => reactor.runOnce(),
    ]) {
      expect(use).toThrow(coded('ERR_REACTOR_CLOSED'));
    }
    await expect(reactor.run()).rejects.toEqual(coded('ERR_REACTOR_CLOSED'));
  });
});

test('an async handler left over from one run does not hold the next', async () => {
  const reactor = newReactor();
  const keepsNodeAlive = setInterval(() => undefined, 60_000);
  reactor.defer(() => new Promise(() => reactor.stop()));
  await reactor.run();
  const timer = reactor.setTimeout(() => undefined);
  await reactor.run();
  clearInterval(keepsNodeAlive);
  expect(timer.closed).toBe(true);
});

test('what main throws after its run was stopped is still reported', async () => {
  const reactor = newReactor();
  const reported = new Promise((resolve) => reactor.on('error', resolve));
  let fail;
  const run = reactor.run(() => new Promise((_, reject) => ((fail = reject), reactor.stop())));
  await expect(run).rejects.toMatchObject({ code: 'ERR_REACTOR_STOPPED' });
  fail('late');
  expect(await reported).toBe('late');
});

test('a reactor does without its fd limit, and names a call that it needs', async () => {
  const program = async ({ Reactor, require }) => {
    try {
      const reactor = new Reactor();
      return await reactor.run(() => reactor.sleep(1).then(() => 'ran'));
    } catch ({ syscall }) {
      // Node cannot tell what stdout is either, so console.log would print nothing.
      require('node:fs').writeSync(1, `result: "${syscall}"\n`);
    }
  };
  expect(await inChild(program, { wrapper: refusing('prlimit64') })).toBe('ran');
  expect(await inChild(program, { wrapper: refusing('getsockname') })).toBe('getsockname');
});
