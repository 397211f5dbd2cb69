// The calling thread's signal mask. Node's other threads each have their own.
import { systemError } from '../ffi/errors';
import { native, type Pointer } from '../ffi/libc';
import { threadState } from '../ffi/thread-state';
import { type Signal, signalName } from './names';
import { SigSet } from './sig-set';

const SIG_BLOCK = 0;
const SIG_UNBLOCK = 1;
const SIG_SETMASK = 2;

const pthreadSigmask = native<(how: number, set: Pointer, old: Pointer) => number>(
  'int pthread_sigmask(int, void *, void *)',
);

export const maskState = threadState('signalMask', () => ({
  /** Counts changes, so that what is derived from the mask can be cached. */
  version: 0,
  /** The signals that some relay holds. */
  relayed: new Set<number>(),
}));

/** The signals that this thread blocks. */
export function getSignalMask(): SigSet {
  return sigmask(SIG_BLOCK, null);
}

/** Adds signals to this thread's mask, and returns the mask as it was. */
export function blockSignals(signals: Iterable<Signal>): SigSet {
  return sigmask(SIG_BLOCK, new SigSet(signals));
}

/** Takes signals out of this thread's mask, and returns the mask as it was. */
export function unblockSignals(signals: Iterable<Signal>): SigSet {
  const set = new SigSet(signals);
  refuseToUnblockRelayed((number) => set.has(number));
  return sigmask(SIG_UNBLOCK, set);
}

/** Replaces this thread's mask, and returns the mask as it was. */
export function setSignalMask(signals: Iterable<Signal>): SigSet {
  const set = new SigSet(signals);
  refuseToUnblockRelayed((number) => !set.has(number));
  return sigmask(SIG_SETMASK, set);
}

function refuseToUnblockRelayed(unblocks: (number: number) => boolean): void {
  const number = [...maskState.relayed].find(unblocks);
  if (number === undefined) return;
  throw new RangeError(`${signalName(number)} must stay blocked while it is watched`);
}

function sigmask(how: number, set: SigSet | null): SigSet {
  const old = new SigSet();
  const error = pthreadSigmask(how, set?.words ?? null, old.words);
  if (error !== 0) throw systemError(error, 'pthread_sigmask');
  if (set !== null) maskState.version++;
  return old;
}
