// Why pselect alone is not enough in Node. Each signal arrives while the program is busy, just
// before it waits: the very moment that pselect's mask exists to cover.
import { readdirSync } from 'node:fs';
import { defineExample, integer } from '../launcher/example';
import { withReactor } from './reactor';
import type { Sleeper } from './sleeper';
import { withTextbookRecipe } from './textbook';

const SIGNAL = 'SIGUSR2';
const BUSY_MS = 5;

export const race = defineExample({
  summary: 'Count the signals that the textbook pselect recipe and the reactor sleep through.',
  options: {
    signals: { default: 25, help: 'how many signals each is sent', ...integer(1, 1000) },
    patience: { default: 100, help: 'milliseconds that each wait lasts', ...integer(1, 10_000) },
  },

  async run({ signals, patience }) {
    async function score(name: string, sleep: Sleeper): Promise<void> {
      let missed = 0;
      process.stdout.write(name.padEnd(10));
      for (let sent = 0; sent < signals; sent++) {
        process.kill(process.pid, SIGNAL);
        beBusy();
        const woke = await sleep(patience);
        if (!woke) missed++;
        process.stdout.write(woke ? '.' : 'z');
      }
      console.log(`  slept through ${missed} of ${signals}`);
    }

    // Unlike console.log, write() would crash once a reader such as `head` has left.
    process.stdout.on('error', () => process.exit());
    console.log(`Each is sent ${SIGNAL} just before it waits for ${patience} ms.`);
    console.log('A dot is a wait that the signal ended; a z is one that ran out.\n');
    // The textbook goes first: the reactor leaves Node's other threads blocking the signal.
    await withTextbookRecipe(SIGNAL, (sleep) => score('textbook', sleep));
    await withReactor(SIGNAL, (sleep) => score('reactor', sleep));

    const threads = readdirSync('/proc/self/task').length;
    console.log(`\nA mask covers one thread, and this process has ${threads}. Any other may take`);
    console.log('the signal, so the reactor has them pass it on. See docs/signals.md.');
  },
});

/** Stands for a handler that blocks. Unlike a spin, it lets other threads run on a single core. */
function beBusy(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BUSY_MS);
}
