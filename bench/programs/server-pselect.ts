// Usage: server-pselect WORK [POLLER]
import { listen, type PollerName, Reactor } from 'pselect';
import { announce, HANDLERS, type Work } from './protocol';

const reactor = new Reactor({ poller: process.argv[3] as PollerName | undefined });
const server = await listen(reactor, { port: 0 }, HANDLERS[process.argv[2] as Work]);
announce(server.address.port);
await reactor.run();
