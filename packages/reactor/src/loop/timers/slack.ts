import { setTimerSlack, threadState } from '@pselect/core/internal';

/** The slack is the thread's, and several reactors may want it tight at once. */
const thread = threadState('timerSlack', () => ({ claims: 0, usual: 0 }));

/** One reactor's claim that the kernel end its waits as punctually as it can. */
export class TimerSlack {
  tight = false;

  tighten(): void {
    if (this.tight) return;
    if (thread.claims === 0) thread.usual = setTimerSlack(1);
    thread.claims++;
    this.tight = true;
  }

  restore(): void {
    if (this.tight && --thread.claims === 0) setTimerSlack(thread.usual);
    this.tight = false;
  }
}
