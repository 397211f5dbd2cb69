// What all who wait for a child share.
import { threadState, usleep } from '@pselect/core/internal';

/** How often the reactor looks for an end that no pidfd can announce. */
export const POLL_MS = 20;
/** The pauses for a killed child to die double from one to the other, and add up to 0.8 s. */
const FIRST_PAUSE_US = 50;
const LAST_PAUSE_US = 409_600;

/** The pids that `spawn` started on this thread and will reap itself. */
export const spawned = threadState('spawned', () => new Set<number>());

/** Holds the thread for what was killed. A tracer or a hung disk could keep it for ever. */
export function waitBriefly(hasEnded: () => boolean): void {
  for (let pause = FIRST_PAUSE_US; pause <= LAST_PAUSE_US && !hasEnded(); pause *= 2) usleep(pause);
}
