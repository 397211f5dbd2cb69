import { createRequire } from 'node:module';
import { expect, jest, test } from '@jest/globals';
import { start } from '#test/child';

async function useEach({ nextTick, setImmediate, setTimeout, setInterval, clearTimeout }) {
  const calls = [];
  clearTimeout(setTimeout(() => calls.push('cleared'), 1));
  await new Promise(nextTick);
  await new Promise(setImmediate);
  await new Promise((resolve) => {
    const interval = setInterval(() => calls.push('beat') === 2 && resolve(interval.close()), 1);
  });
  await new Promise((resolve) => setTimeout(resolve, 5));
  return calls;
}

test('they work under Jest’s fake timers, installed before they load', async () => {
  jest.useFakeTimers();
  try {
    expect(await useEach(await import('./real-timers'))).toEqual(['beat', 'beat']);
  } finally {
    jest.useRealTimers();
  }
});

// Jest brings Sinon's clock, which is also Vitest's.
const sinon = [
  '@jest/globals',
  '@jest/environment',
  '@jest/fake-timers',
  '@sinonjs/fake-timers',
].reduce((from, name) => createRequire(from).resolve(name), import.meta.url);

test.each([
  ['Sinon’s', `require(${JSON.stringify(sinon)}).install()`],
  ['node:test’s', `require('node:test').mock.timers.enable()`],
])('an exchange ends under %s fake timers, installed before we load', async (_, fake) => {
  const program = async ({ Reactor, listen, connect }) => {
    const reactor = new Reactor();
    await reactor.run(async () => {
      const server = await listen(reactor, { host: '127.0.0.1', port: 0 }, (peer) => peer.close());
      const client = await connect(reactor, server.address);
      await new Promise((resolve) => client.on('data', () => {}).on('close', resolve));
    });
    await reactor
      .run(() => new Promise(() => reactor.stop()))
      .catch(({ code }) => {
        require('node:fs').writeSync(1, code);
      });
  };
  const source = `${fake}; (${program})(require('pselect'));`;
  const { stdout } = await start(process.execPath, ['-e', source]).exited;
  expect(stdout).toBe('ERR_REACTOR_STOPPED');
});
