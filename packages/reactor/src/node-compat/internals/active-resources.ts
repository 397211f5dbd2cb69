import { Bell } from '../../loop/doorbell';
import type { Reactor } from '../../loop/reactor';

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
    return [...names, ...timers.map(() => 'Timeout')];
  };
}
