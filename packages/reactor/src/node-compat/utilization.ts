// libuv counts our wait as work, because it happens inside one of its callbacks. Middleware that
// sheds load by event loop utilization would then refuse every request.
import hooks, { type EventLoopUtilization, performance } from 'node:perf_hooks';
import { now } from '@pselect/core';
import type { Poller } from '../pollers/poller';

/** Returns a poller whose waits `eventLoopUtilization()` counts as idle time. */
export function countWaitsAsIdle(poller: Poller): Poller {
  const waited = { milliseconds: 0 };
  const ofLibuv = performance.eventLoopUtilization.bind(performance);

  function soFar(): EventLoopUtilization {
    const { idle, active } = ofLibuv();
    return utilization(idle + waited.milliseconds, Math.max(0, active - waited.milliseconds));
  }

  function eventLoopUtilization(
    first?: EventLoopUtilization,
    second?: EventLoopUtilization,
  ): EventLoopUtilization {
    const [later, earlier] = first && second ? [first, second] : [soFar(), first];
    return earlier ? utilization(later.idle - earlier.idle, later.active - earlier.active) : later;
  }

  // Newer versions also export it by itself.
  for (const owner of [Object.getPrototypeOf(performance) as object, hooks]) {
    if ('eventLoopUtilization' in owner) Object.assign(owner, { eventLoopUtilization });
  }

  return {
    watch: (fd, interest) => poller.watch(fd, interest),
    close: () => poller.close(),
    wait(timeout, sigmask, report) {
      const start = now();
      const outcome = poller.wait(timeout, sigmask, report);
      waited.milliseconds += now() - start;
      return outcome;
    },
  };
}

function utilization(idle: number, active: number): EventLoopUtilization {
  return { idle, active, utilization: active === 0 ? 0 : active / (idle + active) };
}
