// A TCP echo server on raw fds. Signals are events like any other, so their handlers may do
// anything, and none can slip in between a check and the wait.
import { Reactor, type SignalInfo } from 'pselect';
import { getsockname, type InetAddress } from 'pselect/core';
import { addressOptions, defineExample, integer } from '../launcher/example';
import { Client } from './client';
import { acceptClients, openListener } from './listener';

export const echo = defineExample({
  summary: 'A TCP echo server on raw fds. SIGHUP prints statistics; SIGINT or SIGTERM drains.',
  options: {
    ...addressOptions(7000),
    grace: { default: 3000, help: 'milliseconds for clients to finish', ...integer(0, 3_600_000) },
  },

  async run({ host, port, grace }) {
    const listener = openListener({ host, port });
    const reactor = new Reactor();
    const clients = new Set<Client>();
    const totals = { accepted: 0, failed: 0, bytes: 0 };
    const statistics = (): string =>
      `${clients.size} open, ${totals.accepted} accepted, ${totals.failed} failed, ` +
      `${totals.bytes} bytes echoed`;

    const stopAccepting = acceptClients(reactor, listener, (fd) => {
      const client: Client = new Client(reactor, fd, totals, () => clients.delete(client));
      clients.add(client);
      totals.accepted++;
    });

    let draining = false;
    function drain({ signal, pid }: SignalInfo): void {
      if (draining) return;
      draining = true;
      stopAccepting();
      console.log(`${signal} from ${sender(pid)}: draining ${clients.size} for up to ${grace} ms`);
      reactor.setTimeout(cutOff, grace).unref();
    }
    function cutOff(): void {
      if (clients.size > 0) console.log(`time is up: closing ${clients.size}`);
      for (const client of clients) client.close();
    }
    function report({ signal, pid }: SignalInfo): void {
      console.log(`${signal} from ${sender(pid)}: ${statistics()}`);
    }

    // These are unref'd, so run() ends by itself once the listener and the clients are gone.
    reactor.onSignal('SIGINT', drain).unref();
    reactor.onSignal('SIGTERM', drain).unref();
    reactor.onSignal('SIGHUP', report).unref();

    const address = getsockname(listener) as InetAddress;
    console.log(`listening on ${address.host} port ${address.port}`);
    console.log(`  connect:    nc ${address.host} ${address.port}`);
    console.log(`  statistics: kill -HUP ${process.pid}`);
    console.log(`  stop:       kill ${process.pid}, or Ctrl-C`);
    await reactor.run();
    // An open watcher would go on swallowing its signal.
    reactor.close();
    console.log(`stopped: ${statistics()}`);
  },
});

function sender(pid: number): string {
  return pid === 0 ? 'the kernel' : `pid ${pid}`;
}
