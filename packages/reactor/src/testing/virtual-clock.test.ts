import { pbkdf2 } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { expect, jest, test } from '@jest/globals';
import { close, read, socketpair } from '@pselect/core';
import { inChild } from '#test/child';
import { Connection } from '../index';
import { newPair, newReactor, poke, poll } from '../loop/fixtures/resources';
import { POLLERS } from '../pollers/fixtures/pollers';
import { VirtualClock } from './index';

const HOUR = 3_600_000;
const virtual = (options) => newReactor({ clock: new VirtualClock(options) });

test.each(POLLERS)(
  'on %s an hour passes, and stands still while an fd is ready',
  async (poller) => {
    const reactor = newReactor({ poller, clock: new VirtualClock() });
    const [near, far] = newPair();
    const heard = [];
    reactor.onReadable(near, () => read(near, new Uint8Array(1)) && heard.push(reactor.now()));
    reactor.setInterval(() => poke(far), 1000);
    await reactor.run(() => reactor.sleep(HOUR + 1));
    expect(heard).toEqual(Array.from({ length: 3600 }, (_, i) => 1000 * (i + 1)));
  },
);

test.each(POLLERS)(
  'on %s it jumps beside a signal watcher, after a pending signal',
  async (input) => {
    const program = ({ Reactor, require }, poller) => {
      const reactor = new Reactor({
        poller,
        clock: new (require('pselect/testing').VirtualClock)(),
      });
      const times = [];
      reactor.onSignal('SIGHUP', () => times.push(reactor.now()));
      return reactor.run(async () => {
        const signalled = reactor.nextSignal('SIGHUP');
        process.kill(process.pid, 'SIGHUP');
        await signalled;
        await reactor.sleep(5000);
        return [...times, reactor.now()];
      });
    };
    expect(await inChild(program, { input })).toEqual([0, 5000]);
  },
);

test("a connection's idle timeout counts from its last byte", async () => {
  const reactor = virtual();
  const [near, far] = socketpair().map(
    (fd, i) => new Connection(reactor, fd, { idleTimeout: i ? 0 : HOUR }),
  );
  near.on('data', jest.fn());
  reactor.setTimeout(() => far.write('still here'), HOUR / 2);
  const error = await reactor.run(() => new Promise((resolve) => near.on('close', resolve)));
  expect([error.code, reactor.now()]).toEqual(['ETIMEDOUT', 1.5 * HOUR]);
});

test.each([
  ['file operations', () => readFile('/proc/self/status')],
  ['crypto jobs', () => promisify(pbkdf2)('password', 'salt', 100, 32, 'sha256')],
  ['zlib jobs', () => promisify(gzip)('text')],
])('%s take no time, so a timeout cannot overtake them', async (_, work) => {
  const reactor = virtual();
  const times = await reactor.run(async () => {
    const timeout = reactor.sleep(1);
    for (let i = 0; i < 20; i++) await work();
    const read = reactor.now();
    await timeout;
    return [read, reactor.now()];
  });
  expect(times).toEqual([0, 1]);
});

test("a write that is stuck on one of Node's sockets does not hold the clock", async () => {
  const reactor = virtual();
  const [near, far] = socketpair();
  const socket = new Socket({ fd: near });
  socket.write(Buffer.alloc(1 << 24));
  await reactor.run(() => reactor.sleep(HOUR));
  expect([reactor.now(), socket.writableLength]).toEqual([HOUR, 1 << 24]);
  socket.destroy();
  close(far);
});

test('idleThreshold is real time that must pass before a jump', async () => {
  const reactor = virtual({ idleThreshold: 20 });
  const start = performance.now();
  await reactor.run(() => reactor.sleep(HOUR));
  expect(performance.now() - start).toBeGreaterThanOrEqual(20);
  expect(reactor.now()).toBe(HOUR);
});

test('with an infinite threshold only advance() moves it', () => {
  const clock = new VirtualClock({ idleThreshold: Infinity });
  const reactor = newReactor({ clock });
  const timer = reactor.setTimeout(jest.fn(), 100);
  clock.advance(99);
  reactor.runOnce({ timeout: 5 });
  expect([timer.closed, clock.now()]).toEqual([false, 99]);
  clock.advance(1);
  poll(reactor);
  expect(timer.closed).toBe(true);
});

test('bad input is refused by name', () => {
  expect(() => new VirtualClock(5)).toThrow(/options must be/);
  expect(() => new VirtualClock({ idleThreshold: NaN })).toThrow(/options.idleThreshold/);
  expect(() => new VirtualClock().advance(-1)).toThrow(/milliseconds must be/);
});
