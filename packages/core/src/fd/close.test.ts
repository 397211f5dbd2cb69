import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { own } from '../fixtures/fds';
import { close, dup, eventfd, isOpen } from '../index';

/**
 * Runs `body(core, fds)` in a Worker on two open fds, and ends the Worker.
 * Gives what the body returned, and which of the fds are still open.
 */
function afterWorker(body, ending = 'terminate') {
  return inChild(
    async ({ core, require }, { body, ending }) => {
      const { Worker } = require('node:worker_threads');
      const { once } = require('node:events');
      const fds = core.pipe().map((fd) => core.dup(fd, 300));
      const endings = {
        terminate: 'setInterval(() => {}, 1000)',
        return: '',
        exit: 'process.exit()',
        throw: 'throw new Error()',
      };
      const source = `import('pselect/core').then((core) => {
        const { parentPort } = require('node:worker_threads');
        parentPort.postMessage((${body})(core, [${fds}]));
        ${endings[ending]};
      })`;
      const worker = new Worker(source, { eval: true, execArgv: [] });
      const exited = new Promise((resolve) => worker.on('exit', resolve).on('error', () => {}));
      const message = new Promise((resolve) => worker.on('message', resolve));
      if (ending === 'terminate') await once(worker, 'message').then(() => worker.terminate());
      await exited;
      return { returned: await message, open: fds.map(core.isOpen) };
    },
    { input: { body: String(body), ending } },
  );
}

test('close frees the number, and a second close throws EBADF', () => {
  const fd = dup(own(eventfd()), 500);
  expect(isOpen(fd)).toBe(true);
  close(fd);
  expect([isOpen(fd), isOpen(2 ** 31 - 1)]).toEqual([false, false]);
  expect(() => close(fd)).toThrow(`close EBADF fd ${fd}`);
});

test.each(['terminate', 'return', 'exit', 'throw'])(
  'a Worker that ends by %s closes the marked fd alone',
  async (ending) => {
    const { open } = await afterWorker((core, [fd]) => core.closeWithWorker(fd), ending);
    expect(open).toEqual([false, true]);
  },
);

test('marking twice is harmless, and one call undoes it', async () => {
  const { open } = await afterWorker((core, fds) => {
    for (const fd of [...fds, ...fds]) core.closeWithWorker(fd);
    core.closeWithWorker(fds[1], false);
  });
  expect(open).toEqual([false, true]);
});

test('a new fd on the number of a marked one that was closed is left open', async () => {
  const result = await afterWorker((core, [first, second]) => {
    core.closeWithWorker(first);
    core.close(first);
    return core.dup(second, first) === first;
  });
  expect(result).toEqual({ returned: true, open: [true, true] });
});

test('a closed fd cannot be marked, since its number will go to another owner', async () => {
  const result = await afterWorker((core, [first, second]) => {
    core.close(first);
    try {
      return core.closeWithWorker(first);
    } catch (error) {
      return error.code;
    } finally {
      core.dup(second, first);
    }
  });
  expect(result).toEqual({ returned: 'EBADF', open: [true, true] });
});

test('a mark is remembered after a far higher fd gets one', async () => {
  const result = await afterWorker((core, [first, second]) => {
    core.closeWithWorker(first);
    core.closeWithWorker(core.dup(second, 1000));
    core.closeWithWorker(first, false);
  });
  expect(result.open).toEqual([true, true]);
});

test('a reactor can reuse marked numbers that were closed behind our back', async () => {
  const { returned } = await afterWorker((core) => {
    const { Reactor } = require('pselect');
    const rawClose = require('koffi').load(null).func('int close(int)');
    const numbers = core.pipe();
    for (const fd of numbers) core.closeWithWorker(fd);
    for (const fd of numbers) rawClose(fd);
    new Reactor();
    return numbers.map(core.isOpen);
  });
  expect(returned).toEqual([true, true]);
});
