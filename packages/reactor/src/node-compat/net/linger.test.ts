import { expect, test } from '@jest/globals';
import { isOpen, socketpair } from '@pselect/core';
import { Connection, gracefulShutdown } from '../../index';
import { readAll } from '../../io/conformance/fixtures/text';
import { newReactor } from '../../loop/fixtures/resources';
import { VirtualClock } from '../../testing';
import { linger } from './linger';

/** More than a socket's buffer holds. */
const REST = Buffer.alloc(1_000_000, 'rest');

function lingering(options) {
  const reactor = newReactor(options);
  const [fd, far] = socketpair();
  linger(reactor, fd, REST);
  return { reactor, fd, peer: new Connection(reactor, far).unref() };
}

test('a peer that sends much before it reads gets every byte, and then the fd closes', async () => {
  const { reactor, fd, peer } = lingering();
  await reactor.run(async () => {
    peer.write(REST);
    await peer.drained();
    expect((await readAll(peer)).equals(REST)).toBe(true);
    while (isOpen(fd)) await reactor.sleep(1);
  });
  expect(reactor.handles()).toEqual([]);
});

test('a peer that has gone ends it', async () => {
  const { reactor, fd, peer } = lingering();
  peer.destroy();
  await reactor.run();
  expect([isOpen(fd), reactor.handles()]).toEqual([false, []]);
});

test('a peer that never reads is given 30 seconds', async () => {
  const { reactor, fd } = lingering({ clock: new VirtualClock() });
  await reactor.run();
  expect([isOpen(fd), reactor.now()]).toEqual([false, 30_000]);
});

test('a shutdown waits for it, and counts what it cuts off', async () => {
  const { reactor, fd, peer } = lingering({ clock: new VirtualClock() });
  const far = peer.detach();
  const shutdown = gracefulShutdown(reactor, { signals: [], deadline: 1000 });
  shutdown.start();
  const [{ connections, unsentBytes }] = await Promise.all([shutdown.done, reactor.run()]);
  expect([isOpen(fd), reactor.now(), connections]).toEqual([false, 1000, 1]);
  expect(unsentBytes).toBeGreaterThan(0);
  new Connection(reactor, far).destroy();
});
