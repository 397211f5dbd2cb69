// Loaded into each thread of a command that has a trace or a virtual clock, before the flag.
import { isMainThread } from 'node:worker_threads';
import { defaultReactor } from '../../node-compat/start-up/install';
import { followClock } from '../../testing/clock/follow';
import { watchForOutsiders } from '../../testing/clock/outsiders';
import { SkippingClock } from '../../testing/clock/skipping-clock';
import { isLauncher } from './launcher';
import { claimTraceFile, writeTraceOnSignals } from './trace';

const { PSELECT_RUN_CLOCK: clockName, PSELECT_RUN_TRACE: traceName } = process.env;

if (!isLauncher()) {
  const clock = clockName ? new SkippingClock(watchForOutsiders()) : undefined;
  const file = traceName && claimTraceFile(traceName);
  const reactor = defaultReactor({ clock, trace: file ? { file } : undefined });
  if (clock) followClock(clock);
  if (file && isMainThread) writeTraceOnSignals(reactor, file);
}
