import { expect, test } from '@jest/globals';
import { pipe } from '@pselect/core';
import { inChild } from '#test/child';
import { listen } from '../../index';
import { newReactor, nothing, own } from '../fixtures/resources';

test('handles() describes what is open, and nothing of the reactor itself', () => {
  const reactor = newReactor({ clock: { now: () => 100 } });
  expect(reactor.handles()).toEqual([]);
  const [fd] = pipe().map(own);
  reactor.onReadable(fd, nothing).pause();
  reactor.setInterval(nothing, 50).unref();
  reactor.setTimeout(nothing, 5);
  reactor.setTimeout(nothing, 1).close();
  reactor.hold();
  const target = expect.stringMatching(/^pipe:/);
  expect(reactor.handles()).toMatchObject([
    { type: 'readable', fd, target, paused: true, ref: true, handler: 'nothing' },
    { type: 'timeout', deadline: 105, ref: true },
    { type: 'interval', deadline: 150, ref: false },
    { type: 'hold', ref: true },
  ]);
  reactor.close();
  expect(reactor.handles()).toEqual([]);
});

test('a forgotten listener is named by its address', async () => {
  const reactor = newReactor();
  const { address } = await listen(reactor, { host: '127.0.0.1', port: 0 }, nothing);
  expect(reactor.handles().filter(({ ref }) => ref)).toMatchObject([
    { type: 'readable', target: `127.0.0.1:${address.port}` },
  ]);
});

test.each([
  [{ captureStacks: true }, '', true],
  [{}, '1', true],
  [{ captureStacks: false }, '1', false],
])('with %j and PSELECT_STACKS=%s, a handle has its origin: %s', async (input, stacks, has) => {
  const program = ({ Reactor }, options) => {
    const reactor = new Reactor(options);
    const culprit = () => reactor.onSignal('SIGHUP', () => undefined).unref();
    culprit();
    return reactor.handles();
  };
  const env = { ...process.env, PSELECT_STACKS: stacks };
  const [{ type, signal, stack = '' }] = await inChild(program, { input, env });
  expect([type, signal, stack.includes('at culprit')]).toEqual(['signal', 'SIGHUP', has]);
});
