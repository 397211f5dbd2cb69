import { checkFunction, outOfRange } from '@pselect/core/internal';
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
  return new POLLERS[checkPollerName('poller', name)]();
}

export function checkPollerName(source: string, name: unknown): PollerName {
  if (typeof name === 'string' && Object.hasOwn(POLLERS, name)) return name as PollerName;
  throw outOfRange(source, `one of ${Object.keys(POLLERS).join(', ')}`, name);
}

/** The poller that an option stands for. */
export function toPoller(option: PollerName | Poller | undefined): Poller {
  if (typeof option !== 'object') return createPoller(option);
  for (const method of ['watch', 'wait', 'close'] as const) {
    checkFunction(`poller.${method}`, (option as Partial<Poller> | null)?.[method]);
  }
  return option;
}
