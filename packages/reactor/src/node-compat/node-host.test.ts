// Each habit that the host copies from Node's loop.
import { testSameUnderFlag } from './fixtures/differential';
import { kit } from './fixtures/socket-kit';

testSameUnderFlag(
  {
    'an overdue timer follows the immediates of a socket’s callback': async ({
      pair,
      when,
      log,
    }) => {
      const [client, peer] = await pair();
      await new Promise((resolve) => setTimeout(resolve, 5));
      const fired = new Promise((resolve) => setTimeout(resolve, 300)).then(() => log('timer'));
      client.end('x');
      await when(peer, 'data');
      setImmediate(() => log('immediate'));
      for (const end = Date.now() + 310; Date.now() < end;);
      await fired;
    },

    'a timer that one of libuv’s callbacks sets follows its immediates': async ({
      require,
      log,
    }) => {
      const orders = new Set();
      for (let i = 0; i < 30; i++) {
        const order = [];
        await new Promise((resolve) =>
          require('node:fs').stat('/', () => {
            setTimeout(() => resolve(order.push('timer')), 1);
            setImmediate(() => order.push('immediate'));
            for (const end = Date.now() + 3; Date.now() < end;);
          }),
        );
        orders.add(order.join());
      }
      log([...orders]);
    },

    // Node parts them when a millisecond ends between them, so only a share can be expected.
    'timers that were set together often fire together': async ({ log }) => {
      let together = 0;
      for (let i = 0; i < 100; i++) {
        let parted = false;
        await new Promise(setImmediate);
        setTimeout(() => setImmediate(() => (parted = true)), 2);
        for (const end = performance.now() + 0.4; performance.now() < end;);
        await new Promise((resolve) => setTimeout(resolve, 2));
        if (!parted) together++;
      }
      log(together > 25);
    },

    'a destroy hook is called while only timers keep the loop busy': async ({ require, log }) => {
      const { AsyncResource, createHook } = require('node:async_hooks');
      const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      const destroyed = new Set();
      const hook = createHook({ destroy: (id) => destroyed.add(id) }).enable();
      // With no handle left for a moment, the loop would tell libuv.
      const keeper = setTimeout(() => undefined, 1e6);
      const heard = [];
      // Something else may wake libuv now and then, but not each time.
      for (let i = 0; i < 10; i++) {
        const id = new AsyncResource('sample').emitDestroy().asyncId();
        for (let turns = 0; turns < 3; turns++) await pause(6);
        heard.push(destroyed.has(id));
      }
      log(heard);
      clearTimeout(keeper);
      hook.disable();
    },
  },
  { kit },
);
