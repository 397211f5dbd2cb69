import { getEventListeners } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { idleFd, newPair, newReactor, poke, readyFd } from './fixtures/resources';

describe.each([
  ['readable', readyFd],
  ['writable', idleFd],
  ['sleep', () => 0.1],
])('%s', (method, argument) => {
  test('resolves, and leaves no handle or abort listener', async () => {
    const reactor = newReactor();
    const { signal } = new AbortController();
    const promise = reactor[method](argument(), { signal });
    await reactor.run();
    await expect(promise).resolves.toBeUndefined();
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test.each(['before', 'after'])('rejects if aborted %s the call', async (when) => {
    const reactor = newReactor();
    const controller = new AbortController();
    if (when === 'before') controller.abort('why');
    const promise = reactor[method](argument(), { signal: controller.signal });
    controller.abort('why');
    await expect(promise).rejects.toMatchObject({
      name: 'AbortError',
      code: 'ABORT_ERR',
      cause: 'why',
    });
    let turns = 0;
    reactor.onAfterWait(() => turns++);
    await reactor.run();
    expect(turns).toBe(0);
  });

  test('rejects when the reactor closes, and from then on', async () => {
    const reactor = newReactor();
    const { signal } = new AbortController();
    const promise = reactor[method](argument(), { signal });
    reactor.close();
    const closed = { code: 'ERR_REACTOR_CLOSED' };
    await expect(promise).rejects.toMatchObject(closed);
    await expect(reactor[method](argument())).rejects.toMatchObject(closed);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('readable waits for data', async () => {
  const reactor = newReactor();
  const [near, far] = newPair();
  const log = [];
  reactor.readable(near).then(() => log.push('readable'));
  reactor.sleep(2).then(() => log.push('written') && poke(far));
  await reactor.run();
  expect(log).toEqual(['written', 'readable']);
});

test('AbortSignal.timeout ends an endless wait', async () => {
  const reactor = newReactor();
  const wait = () => reactor.readable(idleFd(), { signal: AbortSignal.timeout(5) });
  await expect(reactor.run(wait)).rejects.toMatchObject({ cause: { name: 'TimeoutError' } });
});

test('an abort wins over an event that was due later in the turn', async () => {
  const reactor = newReactor();
  const controller = new AbortController();
  reactor.onAfterWait(() => controller.abort());
  const wait = () => reactor.readable(readyFd(), { signal: controller.signal });
  await expect(reactor.run(wait)).rejects.toMatchObject({ code: 'ABORT_ERR' });
});

test('an aborted nextSignal gives the signal back', async () => {
  const seen = await inChild(async ({ Reactor, core }) => {
    const blocked = () => core.getSignalMask().has('SIGUSR2');
    const controller = new AbortController();
    const promise = new Reactor().nextSignal('SIGUSR2', { signal: controller.signal });
    const during = blocked();
    controller.abort();
    return [during, await promise.catch((error) => error.code), blocked()];
  });
  expect(seen).toEqual([true, 'ABORT_ERR', false]);
});
