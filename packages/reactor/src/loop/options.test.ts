import { tmpdir } from 'node:os';
import { expect, test } from '@jest/globals';
import { trackFds } from '#test/fds';
import { createPoller } from '../index';
import { newReactor, nothing } from './fixtures/resources';

test.each([
  [null, /options must be/],
  [{ poller: 'toString' }, /options.poller must be one of parking, flat, ppoll, epoll/],
  [{ poller: null }, /options.poller.watch/],
  [{ poller: { watch: nothing, wait: nothing } }, /options.poller.close/],
  [{ clock: {} }, /options.clock.now/],
  [{ clock: { now: () => 0, idle: true } }, /options.clock.idle/],
  [{ timing: 1 }, /options.timing/],
  [{ slowHandlerThreshold: -1 }, /options.slowHandlerThreshold/],
  [{ captureStacks: 'yes' }, /options.captureStacks/],
  [{ trace: 'trace.json' }, /options.trace must be/],
  [{ trace: { maxEvents: 0 } }, /options.trace.maxEvents/],
  [{ trace: { file: 7 } }, /options.trace.file/],
  [{ trace: { file: '' } }, /trace file must be/],
  [{ trace: { file: tmpdir() } }, /trace file must be/],
  [{ trace: { file: '/dev/null/trace.json' } }, /trace file must be/],
])('%j is refused, and leaves nothing open', (options, message) => {
  const leftOpen = trackFds();
  expect(() => newReactor(options)).toThrow(message);
  expect(leftOpen()).toEqual([]);
});

test('a poller serves one reactor', () => {
  const poller = createPoller();
  newReactor({ poller });
  expect(() => newReactor({ poller })).toThrow(/each serves one reactor/);
});
