import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { SOCK_SEQPACKET, socketpair } from '@pselect/core';
import { Connection, RateLimit, Reactor } from '../../index';
import { VirtualClock } from '../../testing';
import { fileOf } from './fixtures/files';

let reactor;
beforeEach(() => void (reactor = new Reactor({ clock: new VirtualClock() })));
afterEach(() => reactor.close());

const onLoop =
  (body) =>
  (...args) =>
    reactor.run(() => body(...args));
const limit = (bytesPerSecond, burst) => new RateLimit(reactor, { bytesPerSecond, burst });

function pair(options, type) {
  const [near, far] = socketpair(type);
  return [new Connection(reactor, near, options), new Connection(reactor, far)];
}

const WAYS = {
  write(writeLimit, bytes, options) {
    const [near, far] = pair({ writeLimit, ...options });
    near.end(bytes);
    return far;
  },
  sendFile(writeLimit, bytes, options) {
    const [near, far] = pair({ writeLimit, ...options });
    void near.sendFile(fileOf(bytes));
    return far;
  },
  pipeTo(writeLimit, bytes, options) {
    const [[source, client], [near, far]] = [pair(options), pair({ writeLimit, ...options })];
    client.write(bytes);
    void source.pipeTo(near);
    return far;
  },
  read(readLimit, bytes, options) {
    const [near, far] = pair({ readLimit, ...options });
    far.end(bytes);
    return near;
  },
};

test.each(Object.keys(WAYS))(
  '%s gets a burst, and then the rate',
  onLoop(async (way) => {
    const bytes = Buffer.alloc(30_000, 'abcdefg');
    const start = reactor.now();
    const received = await WAYS[way](limit(10_000, 10_000), bytes).readExactly(bytes.length);
    expect(received.equals(bytes)).toBe(true);
    expect(reactor.now() - start).toBeGreaterThanOrEqual(1999);
    expect(reactor.now() - start).toBeLessThan(2050);
  }),
);

test.each([1000, 500_000])(
  'all who share %d bytes a second get equal parts',
  onLoop(async (rate) => {
    const shared = limit(rate, rate / 50);
    const ends = Object.values(WAYS).map((way) =>
      way(shared, Buffer.alloc(rate)).on('data', () => {}),
    );
    await reactor.sleep(2000);
    for (const { bytesRead } of ends) expect(Math.abs(bytesRead / rate - 0.5)).toBeLessThan(0.05);
  }),
);

test.each(Object.keys(WAYS))(
  '%s is not idle while it waits its turn',
  onLoop(async (way) => {
    const end = WAYS[way](limit(1), Buffer.from('slow'), { idleTimeout: 300 });
    expect(String(await end.readExactly(4))).toBe('slow');
  }),
);

test(
  'a peer that does not read costs the others nothing',
  onLoop(async () => {
    const shared = limit(1_000_000);
    WAYS.write(shared, Buffer.alloc(9_000_000));
    await reactor.sleep(2000);
    const start = reactor.now();
    await WAYS.write(shared, Buffer.alloc(1_000_000)).readExactly(1_000_000);
    expect(reactor.now() - start).toBeLessThan(1000);
  }),
);

test(
  'packets go whole, and are paid for afterwards',
  onLoop(async () => {
    const [near, far] = pair({ writeLimit: limit(100, 10) }, SOCK_SEQPACKET);
    const start = reactor.now();
    for (let i = 0; i < 2; i++) near.write(Buffer.alloc(110));
    expect([(await far.read()).length, (await far.read()).length]).toEqual([110, 110]);
    expect(reactor.now() - start).toBeGreaterThanOrEqual(1000);
  }),
);

test(
  'output that waits its turn meets the error of a hang-up',
  onLoop(async () => {
    const [near, far] = pair({ writeLimit: limit(1) });
    near.pause().write('never sent');
    far.destroy();
    await new Promise((resolve) => near.on('close', resolve));
    expect(near.error.code).toMatch(/EPIPE|ECONNRESET/);
  }),
);

test('a limit keeps the loop running while bytes wait, and then leaves no timer', async () => {
  const [near, far] = pair({ writeLimit: limit(10) });
  far.unref();
  near.write('twelve bytes');
  near.close();
  await reactor.run();
  expect(near.bytesWritten).toBe(12);
  expect(reactor.handles().filter(({ type }) => type !== 'readable')).toEqual([]);
});

test('another reactor’s limit, whose timer might never run, is refused', () => {
  const other = new Reactor();
  const writeLimit = new RateLimit(other, { bytesPerSecond: 1 });
  other.close();
  expect(() => new Connection(reactor, 1, { writeLimit })).toThrow(/another reactor/);
});

test('a number is not taken for a limit', () => {
  expect(() => limit(0)).toThrow(/bytesPerSecond must be/);
  expect(() => new Connection(reactor, 0, { readLimit: 100 })).toThrow(
    /readLimit must be a RateLimit/,
  );
});
