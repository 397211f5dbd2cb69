import { testSameUnderFlag } from '../fixtures/differential';

testSameUnderFlag({
  'the functions can be called with new': ({ log }) => {
    new setTimeout(() => log('timeout'), 1);
    const interval = new setInterval(() => log('interval', clearInterval(interval)), 1);
  },

  'an async hook can look at a timer that is being made': ({ log, require }) => {
    const init = (id, type, trigger, timer) => log(type, timer.hasRef());
    const hook = require('node:async_hooks').createHook({ init }).enable();
    setTimeout(() => {}, 1);
    hook.disable();
  },

  'callbacks get their arguments, and the timer as this': ({ log }) => {
    for (const args of [[], [undefined], [1, 2, 3, 4, 5]]) {
      for (const set of [setTimeout, setInterval]) {
        const callback = function (...given) {
          log(this === timer, given);
          clearInterval(this);
        };
        const timer = set(callback, 1, ...args);
      }
    }
  },

  'odd delays are coerced, with the same warnings': async ({ log }) => {
    const onWarning = ({ name, message }) => log(name, message);
    process.on('warning', onWarning);
    const odd = [undefined, null, NaN, -1, 0, 0.5, 2.5, '3', 'x', true, [], {}, 2 ** 31, Infinity];
    for (const delay of [...odd, { valueOf: () => 7 }, 2 ** 31 - 1, 1n, Symbol()]) {
      try {
        const timer = setInterval(() => log('cleared, yet fired'), delay);
        log(timer._idleTimeout, timer._repeat, timer.close()._idleTimeout);
      } catch (error) {
        log(error.message);
      }
    }
    await new Promise(setImmediate);
    process.off('warning', onWarning);
  },

  'bad callbacks are refused, and bad timers ignored': ({ log }) => {
    for (const bad of [undefined, null, 'code', 1e9, {}]) {
      log(clearTimeout(bad), clearInterval(bad));
      for (const set of [setTimeout, setInterval]) {
        try {
          set(bad, 1);
        } catch (error) {
          log(error.code, error.message);
        }
      }
    }
  },

  'a timer is cleared by object, number, string, close or dispose': ({ log }) => {
    const ways = [
      (timer) => clearInterval(timer),
      (timer) => clearTimeout(+timer),
      (timer) => clearTimeout(`${timer}`),
      (timer) => timer.close(),
      (timer) => timer[Symbol.dispose](),
    ];
    for (const clear of ways) {
      const timer = setTimeout(() => log('fired'), 1);
      clear(timer);
      log(timer.refresh()._destroyed, !timer._onTimeout, timer.hasRef(), +timer === +timer);
    }
  },

  'a callback can clear itself, or a timer that is already due': ({ log }) => {
    setTimeout(() => clearTimeout(second), 1);
    const second = setTimeout(() => log('second'), 1);
    let ticks = 0;
    const id = +setInterval(() => log(++ticks, ticks === 3 && clearInterval(id)), 1);
  },

  'refresh works before, during and after the callback': ({ log }) => {
    let calls = 0;
    const timer = setTimeout(() => {
      log('call', ++calls, timer._destroyed);
      if (calls === 1) timer.refresh();
      if (calls === 2) setImmediate(() => log(timer._destroyed, timer.refresh()._destroyed));
    }, 1);
    setTimeout(() => log('overtook'), 1);
    timer.refresh();
  },

  'only ref’d timers keep the process alive': ({ log }) => {
    const idle = setTimeout(() => log('never'), 1e8).unref();
    log(idle.hasRef(), idle.refresh().hasRef());
    const keeper = setInterval(() => {}, 1e8);
    setTimeout(() => log('unref’d', keeper.unref().unref().ref().unref().hasRef()), 2).unref();
  },

  'libraries can steer a timer by its fields': ({ log }) => {
    let calls = 0;
    setTimeout(function () {
      log('call', ++calls);
      this._repeat = calls < 3 ? 1 : null;
    }, 1);
    setInterval(function () {
      this._idleTimeout = -1;
    }, 1);
    setTimeout(() => log('replaced'), 1)._onTimeout = () => {};
  },

  'the deprecated functions take timers and plain objects': async ({ log, require }) => {
    const { active, enroll, unenroll, _unrefActive } = require('node:timers');
    if (!active) return log('removed');
    unenroll(setTimeout(() => log('unenrolled, yet fired'), 1e8));
    await new Promise((resolve) => {
      const timer = setTimeout(() => resolve(log('moved', timer._idleTimeout)), 1e8);
      _unrefActive(timer);
      log(timer.hasRef());
      enroll(timer, 2);
      active(timer);
    });
    const item = { _onTimeout: () => log('plain') };
    enroll(item, 1);
    active(item);
  },

  'active resources count the ref’d timers': ({ log }) => {
    const show = () => log(process.getActiveResourcesInfo().filter((name) => name !== 'PipeWrap'));
    setTimeout(() => {
      setImmediate(show);
      show();
    }, 1);
    setTimeout(() => {}, 1e8).unref();
    show();
  },

  'a timer inspects as a Timeout': ({ log, require }) => {
    const timer = setTimeout(() => {}, 5);
    log(
      require('node:util')
        .inspect(timer)
        .match(/^Timeout|_idleTimeout: 5|_repeat: null/g),
    );
  },

  'mock timers take over and give back': async ({ log, require }) => {
    const { timers } = require('node:test').mock;
    timers.enable({ apis: ['setTimeout', 'setInterval'] });
    setTimeout(() => log('mocked'), 1e8);
    const slept = require('node:timers/promises').setTimeout(1e8, 'slept');
    timers.tick(1e8);
    log(await slept);
    timers.reset();
    setTimeout(() => log('real'), 1);
  },

  'tampering with callbacks and globals does not stop timers': async ({ log, require }) => {
    const timers = require('node:timers');
    const saved = { process, performance, setTimeout, clearTimeout, setImmediate };
    const { call } = Function.prototype;
    for (const name in saved) globalThis[name] = {};
    Function.prototype.call = null;
    await new Promise((resolve) => {
      timers.setTimeout(Object.assign(resolve, { call: 1, apply: 2 }), 1, 'argument');
    }).then(log);
    Function.prototype.call = call;
    Object.assign(globalThis, saved);
  },
});
