import { outOfRange } from '@pselect/core/internal';
import { FlatPoller } from './flat';
import { ParkingPoller } from './parking';
import type { Poller } from './poller';

const POLLERS = { parking: ParkingPoller, flat: FlatPoller };

/** The pollers that come with the package. */
export type PollerName = keyof typeof POLLERS;

export function createPoller(name: PollerName): Poller {
  if (Object.hasOwn(POLLERS, name)) return new POLLERS[name]();
  throw outOfRange('poller', `one of ${Object.keys(POLLERS).join(', ')}`, name);
}
