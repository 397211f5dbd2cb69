import { testSameUnderFlag } from '../fixtures/differential';

const kit = ({ log, require }) => ({
  timers: require('node:timers/promises'),
  settle: (promise) => promise.then(log, (error) => log(error.code, error.message, error.cause)),
  listeners: (signal) => require('node:events').getEventListeners(signal, 'abort').length,
});

testSameUnderFlag(
  {
    'promises resolve with their value': async ({ log, timers, require }) => {
      log(require('node:util').promisify(setTimeout) === timers.setTimeout);
      log(await timers.setTimeout(1, 'value'), await timers.setTimeout());
      log(await timers.scheduler.wait(1), await timers.scheduler.yield());
    },

    'bad arguments reject': async ({ timers, settle }) => {
      for (const options of [null, 1, [], { signal: 1 }, { signal: {} }, { ref: 1 }]) {
        await settle(timers.setTimeout(1, 'value', options));
        await settle(timers.setInterval(1, 'value', options).next());
      }
      await settle(timers.setTimeout('1', 'value'));
      await settle((async () => timers.scheduler.wait.call({}, 1))());
    },

    'an abort rejects, and its listener goes': async ({ log, timers, settle, listeners }) => {
      const starts = [
        (signal) => timers.setTimeout(1e8, 'value', { signal }),
        (signal) => timers.setInterval(1e8, 'value', { signal }).next(),
        (signal) => timers.scheduler.wait(1e8, { signal }),
      ];
      for (const start of starts) {
        await settle(start(AbortSignal.abort('before')));
        const controller = new AbortController();
        controller.signal.onabort = (event) => event.stopImmediatePropagation();
        const waiting = start(controller.signal);
        controller.abort('during');
        await settle(waiting);
        log(listeners(controller.signal));
      }
    },

    'a finished wait leaves no listener': async ({ log, timers, listeners }) => {
      const { signal } = new AbortController();
      await timers.setTimeout(1, 'value', { signal });
      let ticks = 0;
      for await (const limit of timers.setInterval(1, 3, { signal })) if (++ticks === limit) break;
      log(ticks, listeners(signal));
    },

    'an interval aborted between ticks throws': async ({ timers, settle }) => {
      const controller = new AbortController();
      const ticks = timers.setInterval(1, 'tick', controller);
      await settle(ticks.next());
      controller.abort('enough');
      await settle(ticks.next());
      await settle(ticks.next());
    },

    'ref: false lets the process go': ({ log, timers, settle }) => {
      settle(timers.setTimeout(1e8, 'never', { ref: false }));
      settle(timers.setInterval(1e8, 'never', { ref: false }).next());
      log('started');
    },
  },
  { kit },
);
