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
  return { reactor, fd, peer: new Connection(reactor, far) };
}

test('a peer that sends much before it reads gets every byte', async () => {
  const { reactor, fd, peer } = lingering();
  const received = await reactor.run(async () => {
    peer.write(REST);
    await peer.drained();
    return readAll(peer);
  });
  expect([received.equals(REST), isOpen(fd)]).toEqual([true, false]);
});

test('a shutdown that is forced while the rest is loading counts it', async () => {
  const { reactor, fd } = lingering({ clock: new VirtualClock() });
  const shutdown = gracefulShutdown(reactor, { signals: [] });
  shutdown.force();
  expect(await shutdown.done).toMatchObject({ connections: 2, unsentBytes: REST.length });
  while (isOpen(fd)) await new Promise(setImmediate);
});
