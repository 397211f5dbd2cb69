import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

/** Connects to a name that resolves to 127.0.0.2 and 127.0.0.3, each in the given state. */
async function attempt({ Reactor, listen, connect, require }, states) {
  const hosts = ['127.0.0.2', '127.0.0.3'];
  require('node:dns/promises').lookup = async () => hosts.map((address) => ({ address }));
  require('node:module').syncBuiltinESMExports();
  const countFds = () => require('node:fs').readdirSync('/proc/self/fd').length;
  const reactor = new Reactor();
  const result = await reactor.run(async () => {
    const { port } = (await listen(reactor, { port: 0 })).address;
    for (const [index, host] of hosts.entries()) {
      if (states[index] === 'refusing') continue;
      await listen(reactor, { host, port, backlog: 1 });
      // A full backlog drops further handshakes.
      if (states[index] === 'silent')
        for (let i = 0; i < 2; i++) await connect(reactor, { host, port });
    }
    const before = countFds();
    const outcome = await connect(reactor, { host: 'several.test', port, timeout: 1000 }).then(
      ({ peerAddress }) => ({ host: peerAddress.host }),
      ({ name, code, errors }) => ({ name, code, each: errors.map((error) => error.address) }),
    );
    return { ...outcome, opened: countFds() - before };
  });
  reactor.close();
  return result;
}

test.each([
  ['open', '127.0.0.2'],
  ['refusing', '127.0.0.3'],
  ['silent', '127.0.0.3'],
])("when a name's first address is %s, connect reaches %s", async (first, host) => {
  expect(await inChild(attempt, { input: [first, 'open'] })).toEqual({ host, opened: 1 });
});

test("when all of a name's addresses fail, the error has each, and the first's code", async () => {
  expect(await inChild(attempt, { input: ['refusing', 'silent'] })).toEqual({
    name: 'AggregateError',
    code: 'ECONNREFUSED',
    each: ['127.0.0.2', '127.0.0.3'],
    opened: 0,
  });
});
