// Block the signal, give it a handler, and unblock it only inside pselect. With one thread this
// has no race. With more, the kernel hands the signal to a thread that has not blocked it.
import koffi from 'koffi';
import * as core from 'pselect/core';
import type { Trial } from './sleeper';

export async function withTextbookRecipe(signal: core.Signal, trial: Trial): Promise<void> {
  const libc = koffi.load(null);
  const setHandler = libc.func('void *signal(int, void *)');
  // A handler must be native code, and getpid is a function that does no harm.
  const doNothing: unknown = libc.symbol('getpid');

  const earlierMask = core.blockSignals([signal]);
  const earlierHandler: unknown = setHandler(core.signalNumber(signal), doNothing);
  const waitMask = new core.SigSet(earlierMask);
  waitMask.delete(signal);

  await trial((timeout) => {
    const time = { seconds: Math.floor(timeout / 1000), nanoseconds: (timeout % 1000) * 1e6 };
    return core.pselect(0, null, null, null, time, waitMask) === core.INTERRUPTED;
  });

  setHandler(core.signalNumber(signal), earlierHandler);
  core.setSignalMask(earlierMask);
}
