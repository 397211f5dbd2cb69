// A TCP proxy. Each direction is a loop that reads only as fast as the other side takes it.
import { connect, type Connection, gracefulShutdown, listen, Reactor } from 'pselect';
import { announce } from './launcher/announce';
import { addressOptions, defineExample, integer } from './launcher/example';

/** One side may finish sending long before the other. A pair that goes quiet is dropped. */
const LINK = { allowHalfOpen: true, idleTimeout: 300_000 };

export const proxy = defineExample({
  summary: 'A TCP proxy, with back-pressure and half-close in both directions.',
  options: {
    ...addressOptions(8080),
    'to-host': {
      default: '127.0.0.1',
      help: 'the upstream name or address',
      rule: 'a host name or an address',
      accepts: (host: string) => host !== '',
    },
    'to-port': { default: 8000, help: 'the upstream port', ...integer(1, 65535) },
  },

  async run({ 'to-host': host, 'to-port': port, ...address }) {
    const reactor = new Reactor();
    const server = await listen(reactor, { ...address, ...LINK }, async (client) => {
      try {
        const upstream = await connect(reactor, { host, port, ...LINK });
        await Promise.all([pump(client, upstream), pump(upstream, client)]);
        upstream.close();
      } catch (error) {
        console.log(`upstream: ${(error as Error).message}`);
      }
      client.close();
    });
    gracefulShutdown(reactor);
    announce(server, (host, port) => `curl ${host.includes(':') ? `[${host}]` : host}:${port}`);
    await reactor.run();
    reactor.close();
  },
});

async function pump(from: Connection, to: Connection): Promise<void> {
  try {
    for await (const chunk of from) {
      if (!to.write(chunk)) await to.drained();
    }
    to.end();
  } catch {
    // One side has failed. What it had sent is still flushed, and closing ends the other pump.
    to.close();
  }
}
