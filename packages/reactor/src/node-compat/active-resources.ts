import { Bell } from '../loop/guest/doorbell';
import type { Reactor } from '../loop';
import { Timeout } from './timers/timeout';

/** Makes Node's lists of what keeps it alive show the program's timers, and not our doorbell. */
export function correctActiveResources(reactor: Reactor): void {
  const node = process as NodeJS.Process & { _getActiveHandles(): unknown[] };
  const activeHandles = node._getActiveHandles.bind(node);
  const activeResources = node.getActiveResourcesInfo.bind(node);

  node._getActiveHandles = () => activeHandles().filter((handle) => !(handle instanceof Bell));
  node.getActiveResourcesInfo = () => {
    const names = activeResources();
    for (const handle of activeHandles()) {
      if (handle instanceof Bell) names.splice(names.indexOf('PipeWrap'), 1);
    }
    const timers = reactor.handles().filter(({ ref, deadline }) => ref && deadline !== undefined);
    const count = timers.length + Number(Timeout.isFinishing());
    const immediates = names.filter((name) => name === 'Immediate');
    const others = names.filter((name) => name !== 'Immediate');
    return [...others, ...Array<string>(count).fill('Timeout'), ...immediates];
  };
}
