import { expect, test } from '@jest/globals';
import { sameUnderFlag } from '../fixtures/differential';

test('a CommonJS main script sees the usual order', async () => {
  const program = ({ log }) => {
    setImmediate(log, 'immediate');
    setTimeout(log, 1, 'timeout');
    Promise.resolve('promise').then(log);
    process.nextTick(log, 'tick');
    for (const end = performance.now() + 3; performance.now() < end;);
  };
  expect(await sameUnderFlag(program)).toEqual(['tick', 'promise', 'timeout', 'immediate']);
});

test('it is the main module, and its unref’d immediate does not run', async () => {
  const program = ({ log }) => {
    setImmediate(log, 'immediate').unref();
    log(require.main === module, module.id, module.parent);
  };
  expect(await sameUnderFlag(program)).toEqual(['true . null']);
});

test('what it throws is an exception, not a rejection', async () => {
  const program = ({ log }) => {
    process.on('uncaughtException', (error, origin) => log(origin));
    throw new Error('boom');
  };
  expect(await sameUnderFlag(program)).toEqual(['uncaughtException']);
});

test('an ES module can import what it exports', async () => {
  const program = `({ log }) => {
    module.exports = 'value';
    import(__filename).then((main) => log(main.default));
  }`;
  expect(await sameUnderFlag(program)).toEqual(['value']);
});

test('a child can disconnect on a message that was sent before it started', async () => {
  const program = ({ log, require }) => {
    if (process.send) {
      process.on('message', (message) => {
        log(message);
        if (message === 'last') process.disconnect();
      });
    } else {
      const execArgv = process.execArgv.map((arg) => arg.replace('--require', '--import'));
      const child = require('node:child_process').fork(__filename, { execArgv }).on('exit', log);
      child.send('first');
      child.send('last');
    }
  };
  expect(await sameUnderFlag(program)).toEqual(['first', 'last', '0 null']);
});
