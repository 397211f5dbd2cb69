import { expect, test } from '@jest/globals';
import { withFaults } from './fixtures/faults';

test.each([
  ['accept4', 'EPERM'],
  ['accept4', 'EPROTO'],
  ['accept4', 'ENOSYS'],
  ['recvmsg', 'EPERM'],
  ['recvmsg', 'EACCES'],
  ['recvmsg', 'ENOMEM'],
  ['sendmsg', 'EPERM'],
  ['sendmsg', 'EACCES'],
])('%s refused with %s is named once, and not spun on', async (call, code) => {
  const { codes, calls } = await withFaults(
    async ({ Reactor, listen, connect, bindDatagram, inject }, plan) => {
      const reactor = new Reactor();
      const listener = await listen(reactor, { port: 0 }, () => undefined);
      const udp = await bindDatagram(reactor, { port: 0 }, () => undefined);
      const codes = [];
      const named = new Promise((resolve) => {
        for (const each of [listener, udp])
          each.on('error', ({ code }) => resolve(codes.push(code)));
      });
      const stop = inject(plan, 100);
      await reactor.run(async () => {
        udp.send('', udp.address);
        await connect(reactor, listener.address);
        await named;
        await reactor.sleep(150);
      });
      reactor.close();
      return { codes, calls: stop() };
    },
    { [call]: code },
  );
  expect(codes).toEqual([code]);
  expect(calls).toBeLessThan(200);
});

test('sockets work without their optional settings', async () => {
  const text = await withFaults(async ({ Reactor, listen, connect, bindDatagram, inject }) => {
    const reactor = new Reactor();
    inject({ setsockopt: 'EPERM' }, 100);
    const chunk = await reactor.run(async () => {
      const place = { host: '::ffff:127.0.0.1', port: 0 };
      await bindDatagram(reactor, place);
      const listener = await listen(reactor, place, (connection) => connection.end('hello'));
      return (await connect(reactor, listener.address)).read();
    });
    reactor.close();
    return String(chunk);
  });
  expect(text).toBe('hello');
});
