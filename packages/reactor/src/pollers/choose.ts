import { checkFunction, outOfRange } from '@pselect/core/internal';
import { CheckedPoller } from './checked';
import { EpollPoller } from './epoll';
import { FlatPoller } from './flat';
import { ParkingPoller } from './parking';
import type { Poller } from './poller';
import { PpollPoller } from './ppoll';

const POLLERS = {
  parking: ParkingPoller,
  flat: FlatPoller,
  ppoll: PpollPoller,
  epoll: EpollPoller,
};

/** The pollers that come with the package. The first two wait in `pselect`. */
export type PollerName = 'parking' | 'flat' | 'ppoll' | 'epoll';

/** Makes one of the package's pollers, to wrap in one of your own. */
export function createPoller(name: PollerName = 'parking'): Poller {
  return new CheckedPoller(new POLLERS[checkPollerName('poller', name)]());
}

export function checkPollerName(source: string, name: unknown): PollerName {
  if (typeof name === 'string' && Object.hasOwn(POLLERS, name)) return name as PollerName;
  throw outOfRange(source, `one of ${Object.keys(POLLERS).join(', ')}`, name);
}

/** Two owners of one poller would take each other's events. */
const owned = new WeakSet<Poller>();

/** Checks an option without opening or taking anything. */
export function checkPoller(option: PollerName | Poller | undefined): void {
  if (typeof option !== 'object') {
    if (option !== undefined) checkPollerName('options.poller', option);
    return;
  }
  for (const method of ['watch', 'wait', 'close'] as const) {
    checkFunction(`options.poller.${method}`, (option as Partial<Poller> | null)?.[method]);
  }
  if (owned.has(option)) {
    throw outOfRange('options.poller', 'a new poller, since each serves one reactor', option);
  }
}

/** Takes ownership of the poller that an option stands for. */
export function toPoller(option: PollerName | Poller | undefined): Poller {
  checkPoller(option);
  const poller = typeof option === 'object' ? option : new POLLERS[option ?? 'parking']();
  owned.add(poller);
  return poller;
}
