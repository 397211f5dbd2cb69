import { expect, test } from '@jest/globals';
import { sameUnderFlag } from './fixtures/differential';

test('event loop utilization counts a wait as idle and a blocked callback as active', async () => {
  const lines = await sameUnderFlag(async ({ require, log }) => {
    const { setTimeout: sleep } = require('node:timers/promises');
    await sleep(1);
    const start = performance.eventLoopUtilization();
    await sleep(400);
    const rested = performance.eventLoopUtilization();
    for (const end = performance.now() + 50; performance.now() < end;);
    const worked = performance.eventLoopUtilization(rested);
    log(
      performance.eventLoopUtilization(rested, start).idle > 50,
      worked.idle,
      worked.active >= 49,
    );
  });
  expect(lines).toEqual(['true 0 true']);
});
