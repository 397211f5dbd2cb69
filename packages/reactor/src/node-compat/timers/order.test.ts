import { expect, test } from '@jest/globals';
import { start } from '#test/child';
import { sameUnderFlag, testSameUnderFlag } from '../fixtures/differential';

const kit = ({ log }) => {
  const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  const race = () => {
    setTimeout(() => log('timeout'), 1);
    setImmediate(() => log('immediate'));
    Promise.resolve().then(() => log('promise'));
    process.nextTick(() => log('tick'));
    block(3);
  };
  return { block, race };
};

testSameUnderFlag(
  {
    'order from an immediate': ({ race }) => void setImmediate(race),
    'order from a timer': ({ race }) => void setTimeout(race, 1),
    'order from a file callback': ({ race, require }) => require('node:fs').stat('.', race),
    'order from a socket callback': ({ race, require }) => {
      const socket = require('node:dgram').createSocket('udp4', () => race(socket.close()));
      socket.bind(0, '127.0.0.1', () => socket.send('x', socket.address().port, '127.0.0.1'));
    },

    'ticks and promises run between due timers': ({ log, block }) => {
      for (const delay of [1, 1, 2]) {
        setTimeout(() => {
          log('timeout', delay);
          queueMicrotask(() => log('microtask'));
          process.nextTick(() => log('tick'));
        }, delay);
      }
      block(4);
    },

    'Node’s own timers fire while ours wait': ({ log }) => {
      const keeper = setTimeout(() => log('never'), 1e8);
      AbortSignal.timeout(2).onabort = () => log('aborted', clearTimeout(keeper));
    },

    'an unref’d immediate runs once the loop wakes': ({ log }) => {
      const keeper = setInterval(() => {}, 1);
      setTimeout(() => setImmediate(() => log('ran', clearInterval(keeper))).unref(), 1);
    },

    'a timer that throws leaves the others to run': ({ log, block }) => {
      const onError = (error, origin) => log(error.message, origin, timer._destroyed);
      process.on('uncaughtException', onError);
      const timer = setTimeout(() => {
        throw new Error('timeout');
      }, 1);
      let ticks = 0;
      const interval = setInterval(() => {
        if (++ticks < 3) throw new Error('interval');
        clearInterval(interval);
        process.off('uncaughtException', onError);
      }, 1);
      block(3);
    },

    'an async callback that fails is an unhandled rejection': ({ log }) => {
      process.once('unhandledRejection', log);
      setTimeout(() => Promise.reject('rejected'), 1);
    },

    'AsyncLocalStorage follows a timer, and whoever revives it': ({ log, require }) => {
      const storage = new (require('node:async_hooks').AsyncLocalStorage)();
      let calls = 0;
      const callback = () => {
        log(storage.getStore());
        if (++calls === 1) setImmediate(() => storage.run('revived', () => timer.refresh()));
      };
      const timer = storage.run('set', () => setTimeout(callback, 1));
      storage.run('refreshed', () => timer.refresh());
    },

    'async_hooks sees a timer’s whole life': ({ log, require }) => {
      const { createHook, executionAsyncResource } = require('node:async_hooks');
      const keeper = setInterval(() => {}, 1);
      let watched;
      const hook = createHook({
        init: (id, type) => type === 'Timeout' && log('init', (watched = id) > 0),
        before: (id) => id === watched && log('before'),
        after: (id) => id === watched && log('after'),
        destroy: (id) => id === watched && log('destroy', clearInterval(keeper), !hook.disable()),
      }).enable();
      const timer = setTimeout(() => log(executionAsyncResource() === timer, +timer === watched));
    },

    'each domain catches what its own timers throw': ({ log, require }) => {
      for (const name of ['first', 'second']) {
        const domain = require('node:domain').create();
        domain.on('error', (error) => log(name, error.message, error.domain === domain));
        domain.run(() =>
          setTimeout(() => {
            throw new Error(name);
          }, 1),
        );
      }
      setTimeout(() => log('outside', Boolean(process.domain)), 1);
    },
  },
  { kit },
);

test('order from the main script, with --require', async () => {
  const source = `(${kit})(console).race()`;
  const run = (...flags) => start(process.execPath, [...flags, '--eval', source]).exited;
  const [plain, flagged] = await Promise.all([run(), run('--require', 'pselect/register')]);
  expect(plain.stdout).toBe('tick\npromise\ntimeout\nimmediate\n');
  expect(flagged).toEqual(plain);
});

test('an uncaught exception in a timer ends the process', async () => {
  const program = ({ log }) => {
    process.on('exit', (code) => log('exit', code));
    setTimeout(() => {
      throw new Error('boom');
    }, 1);
    setTimeout(() => log('later'), 1);
  };
  expect(await sameUnderFlag(program, { code: 1 })).toEqual(['exit 1']);
});

test('beforeExit comes again only for a ref’d timer', async () => {
  const program = ({ log }) => {
    let rounds = 0;
    process.on('beforeExit', () => {
      const timer = setTimeout(() => log('fired', rounds), 1);
      if (++rounds === 3) timer.unref();
    });
  };
  expect(await sameUnderFlag(program)).toEqual(['fired 1', 'fired 2']);
});

test.each(['socket', 'file'])('an unref’d immediate follows the callback of a %s', async (kind) => {
  const program = ({ log, require }, kind) => {
    const socket = require('node:dgram').createSocket('udp4');
    let rounds = 0;
    const start = () => {
      if (kind === 'file') require('node:fs').stat('/', done);
      else socket.send('x', socket.address().port, '127.0.0.1');
    };
    const done = () => setImmediate(() => (++rounds < 20 ? start() : socket.close())).unref();
    socket.on('message', done).on('close', () => log(rounds));
    socket.bind(0, '127.0.0.1', start);
  };
  expect(await sameUnderFlag(program, { input: kind })).toEqual(['20']);
});

test.each(['listener', 'domain'])('an error from the last-resort %s is final', async (kind) => {
  const program = ({ log, require }, kind) => {
    const fail = ({ message }) => {
      log(message);
      throw new Error('second');
    };
    if (kind === 'listener') process.on('uncaughtException', fail);
    else require('node:domain').create().on('error', fail).enter();
    setTimeout(() => {
      throw new Error('first');
    }, 1);
  };
  expect(await sameUnderFlag(program, { input: kind, code: 7 })).toEqual(['first']);
});

test('timers that were set together mostly fire with no immediate between them', async () => {
  const program = async ({ log }) => {
    let together = 0;
    for (let round = 0; round < 100; round++) {
      const first = new Promise((resolve) => {
        setTimeout(() => setImmediate(resolve, 'immediate'), 2);
        for (const end = performance.now() + 0.3; performance.now() < end;);
        setTimeout(resolve, 2, 'timeout');
      });
      if ((await first) === 'timeout') together++;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    // Node too parts them if a millisecond begins between the two.
    log(together > 30);
  };
  expect(await sameUnderFlag(program)).toEqual(['true']);
});
