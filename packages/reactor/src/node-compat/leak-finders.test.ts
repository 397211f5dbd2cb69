import { testSameUnderFlag } from './fixtures/differential';
import { kit as socketKit } from './fixtures/socket-kit';

/** The rule of `jest --detectOpenHandles`: not destroyed, and no `hasRef()` that says no. */
function finderKit({ require }) {
  // Node opens these on first use, which closing a socket can be.
  void [process.stdout, process.stderr];
  const resources = new Map();
  const IGNORED = /^(PROMISE|TickObject|Immediate|DNSCHANNEL)$/;
  const init = (id, type, _, resource) => IGNORED.test(type) || resources.set(id, [type, resource]);
  require('node:async_hooks')
    .createHook({ init, destroy: (id) => resources.delete(id) })
    .enable();
  const { setImmediate } = require('node:timers/promises');
  return {
    async open() {
      for (let round = 0; round < 4; round++) await setImmediate();
      const held = [...resources.values()].filter(([, resource]) => resource.hasRef?.() ?? true);
      return held.map(([type]) => type);
    },
  };
}

testSameUnderFlag(
  {
    'a server looks open only while it is ref’d': async ({ log, net, serve, open }) => {
      const server = net.createServer();
      await serve(server);
      log(await open());
      server.unref();
      log(await open());
      server.ref().close();
      log(await open());
    },

    'sockets and their requests look open until they end': async (tools) => {
      const { log, pair, when, big, open } = tools;
      const [client, peer] = await pair();
      log(await open());
      client.end(big);
      await Promise.all([when(peer.resume(), 'close'), when(client.resume(), 'close')]);
      log(await open());
    },

    'a refused connection leaves nothing': async ({ log, net, refusing, when, open }) => {
      await when(net.connect(await refusing()), 'error');
      log(await open());
    },

    'a UDP socket looks open only while it is ref’d': async (tools) => {
      const { log, require, host, when, open } = tools;
      const socket = require('node:dgram').createSocket('udp4');
      await when(socket.bind(0, host), 'listening');
      log(await open());
      socket.unref();
      log(await open());
      await when(socket.ref().close(), 'close');
      log(await open());
    },

    'a revived timer looks open only while it is ref’d': async ({ log, open }) => {
      const timer = await new Promise((resolve) => {
        const timer = setTimeout(() => setImmediate(resolve, timer), 1);
      });
      timer._idleTimeout = 1e8;
      timer.refresh();
      log(await open());
      timer.unref();
      log(await open());
    },
  },
  { kit: `(tools) => ({ ...(${socketKit})(tools), ...(${finderKit})(tools) })` },
);
