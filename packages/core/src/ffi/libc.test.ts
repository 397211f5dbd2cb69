import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('an idle CPU profile names the wait, if no garbage has been collected', async () => {
  const profile = async ({ Reactor, require }) => {
    const session = new (require('node:inspector/promises').Session)();
    const reactor = new Reactor();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.start');
    await reactor.run(() => reactor.sleep(500));
    const { nodes } = (await session.post('Profiler.stop')).profile;
    const named = nodes.filter(({ callFrame }) => !callFrame.functionName.startsWith('('));
    return named.sort((a, b) => b.hitCount - a.hitCount)[0].callFrame.functionName;
  };
  // The name depends on the heap's order, which any collection may change.
  const busiest = await inChild(profile, { nodeFlags: ['--min-semi-space-size=64'] });
  expect(busiest).toBe('pselect');
});
