import { describe, expect, jest, test } from '@jest/globals';
import { inChild } from '#test/child';
import { newReactor, nothing, readyFd, throwing } from './fixtures/resources';

const fault = new Error('fault');

describe.each([
  ['an fd handler', (reactor, handler) => reactor.onReadable(readyFd(), handler)],
  ['a timer', (reactor, handler) => reactor.setTimeout(handler)],
  ['a before-wait hook', (reactor, handler) => reactor.onBeforeWait(handler)],
  ['an after-wait hook', (reactor, handler) => reactor.onAfterWait(handler)],
  ['a deferred call', (reactor, handler) => reactor.defer(handler)],
])('%s', (_, register) => {
  describe.each([
    ['throws', throwing(fault)],
    ['rejects', () => Promise.reject(fault)],
    ['rejects later', () => new Promise((_, reject) => setTimeout(reject, 1, fault))],
  ])('that %s', (_, fail) => {
    const failingReactor = () => {
      const reactor = newReactor();
      reactor.setInterval(nothing, 1);
      register(reactor, jest.fn().mockImplementationOnce(fail));
      return reactor;
    };

    test("is an 'error', and the loop goes on", async () => {
      const reactor = failingReactor();
      const heard = new Promise((resolve) => reactor.on('error', resolve));
      await reactor.run(() => heard.then(() => reactor.sleep(0)));
      expect(await heard).toBe(fault);
    });

    test('rejects run() if nobody listens', async () => {
      await expect(failingReactor().run()).rejects.toBe(fault);
    });
  });
});

test('what was due after a failure is served by the next run', async () => {
  const reactor = newReactor();
  const log = [];
  reactor.defer(throwing(1));
  reactor.defer(() => log.push('deferred'));
  reactor.setTimeout(throwing(undefined));
  reactor.setTimeout(() => log.push('timer'));
  await expect(reactor.run()).rejects.toBe(1);
  await expect(reactor.run()).rejects.toBeUndefined();
  expect(log).toEqual(['deferred']);
  await reactor.run();
  expect(log).toEqual(['deferred', 'timer']);
});

test.each(['error', 'start', 'stop'])("a throwing '%s' listener rejects run()", async (event) => {
  const reactor = newReactor();
  reactor.on(event, throwing(fault));
  if (event === 'error') reactor.defer(throwing('first'));
  await expect(reactor.run()).rejects.toBe(fault);
});

test('runOnce() throws the error, and works afterwards', () => {
  const reactor = newReactor();
  reactor.setTimeout(throwing(fault));
  expect(() => reactor.runOnce()).toThrow(fault);
  expect(reactor.runOnce()).toBe(false);
});

test('errors that no run() can carry are unhandled rejections', async () => {
  const seen = await inChild(async ({ Reactor }) => {
    const reactor = new Reactor();
    const seen = [];
    process.on('unhandledRejection', (error) => seen.push(error));
    const rejecters = [];
    for (let i = 0; i < 3; i++) reactor.defer(() => new Promise((_, no) => rejecters.push(no)));
    reactor.setTimeout(() => ['first', 'second'].forEach((error, i) => rejecters[i](error)));
    const carried = await reactor.run().catch((error) => error);
    rejecters[2]('late');
    await new Promise(setImmediate);
    return [carried, seen];
  });
  expect(seen).toEqual(['first', ['second', 'late']]);
});

describe('bad arguments', () => {
  const fd = /^fd must be an integer from 0 to \d+ \(RLIMIT_NOFILE\), got /;
  const time = /^(delay|period|options.timeout) must be a finite number of milliseconds/;
  const handler = /^handler must be a function, got /;
  const named = (name, message) => ({ name, message: expect.stringMatching(message) });

  test.each([
    ['onReadable', [-1, nothing], 'RangeError', fd],
    ['onReadable', [1.5, nothing], 'RangeError', fd],
    ['onWritable', [2 ** 32, nothing], 'RangeError', fd],
    ['onWritable', [NaN, nothing], 'RangeError', fd],
    ['onExceptional', ['0', nothing], 'TypeError', fd],
    ['onReadable', [0], 'TypeError', handler],
    ['onSignal', ['SIGUSR2', {}], 'TypeError', handler],
    ['setTimeout', ['code', 1], 'TypeError', handler],
    ['setTimeout', [5, nothing], 'TypeError', time],
    ['setTimeout', [nothing, -1], 'RangeError', time],
    ['setTimeout', [nothing, NaN], 'RangeError', time],
    ['setTimeout', [nothing, Infinity], 'RangeError', time],
    ['setTimeout', [nothing, '5'], 'TypeError', time],
    ['setInterval', [nothing], 'TypeError', time],
    ['onBeforeWait', [null], 'TypeError', handler],
    ['onAfterWait', [], 'TypeError', handler],
    ['defer', [1], 'TypeError', handler],
    ['runOnce', [0], 'TypeError', /^options must be an object, got 0/],
    ['runOnce', [{ timeout: -1 }], 'RangeError', time],
  ])('%s(%p) throws a %s, and registers nothing', (method, args, name, message) => {
    const reactor = newReactor();
    expect(() => reactor[method](...args)).toThrow(expect.objectContaining(named(name, message)));
    expect(reactor.runOnce({ timeout: 0 })).toBe(false);
  });

  test.each([
    ['readable', [-1], 'RangeError', fd],
    ['writable', [1, null], 'TypeError', /^options must be an object/],
    ['sleep', [-1], 'RangeError', time],
    ['sleep', [1, { signal: 'SIGINT' }], 'TypeError', /^options.signal must be an AbortSignal/],
    ['sleep', [1, new AbortController().signal], 'TypeError', /^options must be.*\{ signal \}/],
    ['run', [Promise.resolve()], 'TypeError', /^main must be a function/],
  ])('%s(%p) rejects with a %s, and registers nothing', async (method, args, name, message) => {
    const reactor = newReactor();
    await expect(reactor[method](...args)).rejects.toMatchObject(named(name, message));
    expect(reactor.runOnce({ timeout: 0 })).toBe(false);
  });
});
