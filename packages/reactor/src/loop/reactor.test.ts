import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('one run serves a signal, an fd, a timer and Node', async () => {
  const log = await inChild(async ({ Reactor, core, require }) => {
    const reactor = new Reactor();
    const [near, far] = core.socketpair();
    return reactor.run(async () => {
      const signal = reactor.nextSignal('SIGRTMIN+2');
      core.sigqueue(process.pid, 'SIGRTMIN+2', 7);
      const { value, pid } = await signal;
      setTimeout(() => core.write(far, Buffer.from('x')), 1);
      await reactor.readable(near);
      await reactor.sleep(0.25);
      const file = await require('node:fs/promises').readFile('LICENSE', 'utf8');
      return [value, pid === process.pid, file.slice(0, 3)];
    });
  });
  expect(log).toEqual([7, true, 'MIT']);
});
