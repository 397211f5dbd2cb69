import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

test('each call changes the mask that the kernel holds, and returns the earlier one', async () => {
  const steps = await inChild(({ core, require }) => {
    const status = () => require('node:fs').readFileSync('/proc/thread-self/status', 'utf8');
    const step = (earlier) => [[...earlier], /SigBlk:\s*(\w+)/.exec(status())[1]];
    return [
      step(core.blockSignals(['SIGHUP', 'SIGPWR'])),
      step(core.blockSignals(['SIGINT', 'SIGKILL'])),
      step(core.unblockSignals(['SIGHUP'])),
      step(core.setSignalMask(new core.SigSet(['SIGTERM']))),
      step(core.getSignalMask()),
    ];
  });
  expect(steps).toEqual([
    [[], '0000000020000001'],
    [[1, 30], '0000000020000003'],
    [[1, 2, 30], '0000000020000002'],
    [[2, 30], '0000000000004000'],
    [[15], '0000000000004000'],
  ]);
});

test('the last real-time signal is the top bit of the mask', async () => {
  const result = await inChild(({ core, require }) => {
    core.blockSignals(['SIGRTMAX']);
    const status = require('node:fs').readFileSync('/proc/thread-self/status', 'utf8');
    return [[...core.getSignalMask()], /SigBlk:\s*(\w+)/.exec(status)[1]];
  });
  expect(result).toEqual([[64], '8000000000000000']);
});

test('a refused change leaves the mask as it was', async () => {
  const { errors, mask } = await inChild(({ core }) => {
    new core.SignalRelay().add('SIGTERM');
    const attempts = [
      () => core.unblockSignals(['SIGTERM']),
      () => core.setSignalMask(['SIGHUP']),
      () => core.blockSignals(['SIGHUP', 'SIGNONE']),
    ];
    const errors = attempts.map((attempt) => {
      try {
        return attempt();
      } catch (error) {
        return String(error);
      }
    });
    return { errors, mask: [...core.getSignalMask()] };
  });
  const watched = 'RangeError: SIGTERM must stay blocked while it is watched';
  expect(errors).toEqual([watched, watched, expect.stringContaining("got 'SIGNONE'")]);
  expect(mask).toEqual([15]);
});
