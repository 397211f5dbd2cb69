// What must end a wait besides our fds: a deadline, Node's own work, and the end of a Worker.
import { stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { idleFd, nothing } from '../../loop/fixtures/resources';
import { addCrowd, forEachPoller, POLLERS } from '../fixtures/pollers';

forEachPoller((createReactor) => {
  test.each(['idle', 'busy'])('no timer is early while the loop is %s', async (load) => {
    const reactor = createReactor();
    if (load === 'busy') reactor.onWritable(idleFd(), nothing);
    await reactor.run(async () => {
      for (let delay = 0.05; delay < 2; delay += 0.05) {
        const start = process.hrtime.bigint();
        await reactor.sleep(delay);
        expect(Number(process.hrtime.bigint() - start) / 1e6).toBeGreaterThanOrEqual(delay);
      }
    });
  });

  test('a wait lasts to its deadline, and is not cut into pieces', () => {
    const reactor = createReactor();
    const timer = reactor.setTimeout(nothing, 10.5);
    reactor.runOnce();
    expect([timer.closed, reactor.stats().turns]).toEqual([true, 1]);
  });

  test("Node's timers and thread pool wake a loop that has long been quiet", async () => {
    const reactor = addCrowd(createReactor());
    const found = await reactor.run(async () => {
      for (let turn = 0; turn < 100; turn++) await reactor.sleep(0);
      await setTimeout(5);
      return stat(process.execPath);
    });
    expect(found.isFile()).toBe(true);
  });
});

async function terminateWorkers({ require }, poller) {
  const { once } = require('node:events');
  const source = `
    const reactor = new (require('pselect').Reactor)({ poller: '${poller}' });
    reactor.hold();
    reactor.setTimeout(() => require('node:worker_threads').parentPort.postMessage('waiting'));
    reactor.run();`;
  const openFds = [];
  for (let i = 0; i < 2; i++) {
    const worker = new (require('node:worker_threads').Worker)(source, {
      eval: true,
      execArgv: [],
    });
    await once(worker, 'message');
    await worker.terminate();
    openFds.push(require('node:fs').readdirSync('/proc/self/fd').length);
  }
  return openFds[1] - openFds[0];
}

test.each(POLLERS)('a Worker terminated in the %s poller leaks no fd', async (input) => {
  expect(await inChild(terminateWorkers, { input })).toBe(0);
});
