import { expect, jest, test } from '@jest/globals';
import { dup, read } from '@pselect/core';
import {
  closeFd,
  idleFd,
  newPair,
  newReactor,
  nothing,
  own,
  poke,
  poll,
  readyFd,
} from '../loop/fixtures/resources';
import { POLLERS } from '../pollers/fixtures/pollers';
import { ChaosPoller } from './index';

const chaotic = (options) => newReactor({ poller: new ChaosPoller(options) });
const seeds = Array.from({ length: 20 }, (_, seed) => seed);

/** The planted bug: it takes for granted that the fd written first is served first. */
function transcript(reactor) {
  const log = [];
  for (const name of ['header', 'body', 'trailer']) {
    const [near, far] = newPair();
    reactor.onReadable(near, () => log.push(read(near, new Uint8Array(1)) > 0 ? name : 'nothing'));
    poke(far);
  }
  poll(reactor, 10);
  reactor.close();
  return log;
}

test('it finds an ordering bug that the default poller hides, and its seed replays it', () => {
  const isInOrder = (log) => log.indexOf('header') < log.indexOf('body');
  expect(isInOrder(transcript(newReactor()))).toBe(true);
  const logs = seeds.map((seed) => transcript(chaotic({ seed })));
  expect(new Set(logs.map(isInOrder))).toEqual(new Set([true, false]));
  for (const poller of POLLERS) {
    expect(seeds.map((seed) => transcript(chaotic({ seed, poller })))).toEqual(logs);
  }
});

test.each([
  [
    { spurious: 0, interruptions: 0 },
    { spurious: false, delayed: false },
  ],
  [
    { spurious: 1, interruptions: 0 },
    { spurious: true, delayed: false },
  ],
  [
    { spurious: 0, interruptions: 0.5 },
    { spurious: false, delayed: true },
  ],
])('%j gives just that mischief', (options, expected) => {
  const reactor = chaotic({ seed: 1, ...options });
  const [onReady, onIdle] = [jest.fn(), jest.fn()];
  reactor.onReadable(readyFd(), onReady);
  reactor.onReadable(idleFd(), onIdle);
  poll(reactor, 50);
  const [ready, idle] = [onReady, onIdle].map(({ mock }) => mock.calls.length);
  expect({ spurious: idle > 0, delayed: ready < 50 }).toEqual(expected);
});

test('an idle loop stays idle', () => {
  const reactor = chaotic({ seed: 1, spurious: 1, interruptions: 0.9 });
  reactor.onReadable(idleFd(), nothing);
  reactor.setTimeout(nothing, 5);
  reactor.runOnce();
  expect(reactor.stats()).toMatchObject({ turns: 1, handlers: 1 });
});

test.each(POLLERS)('an interruption does not hide from %s that an fd was closed', (poller) => {
  const reactor = chaotic({ seed: 1, poller, interruptions: 0.99 });
  const [near, far] = newPair();
  const fd = own(dup(near, 500));
  reactor.onReadable(fd, nothing);
  poll(reactor);
  closeFd(fd);
  poke(far);
  expect(() => poll(reactor)).toThrow(expect.objectContaining({ code: 'EBADF', fd }));
});

test.each([
  [undefined, /options must be/],
  [{}, /options.seed/],
  [{ seed: 0.5 }, /options.seed/],
  [{ seed: 1, spurious: 2 }, /options.spurious/],
  [{ seed: 1, interruptions: 1 }, /options.interruptions/],
  [{ seed: 1, poller: 'kqueue' }, /options.poller/],
])('%j is refused', (options, message) => {
  expect(() => new ChaosPoller(options)).toThrow(message);
});
