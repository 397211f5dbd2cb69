// One wait on one fd, with no reactor.
import { FdSet, now, pselect, read, type Timespec } from 'pselect/core';
import { defineExample, integer } from './launcher/example';

const STDIN = 0;

export const stdin = defineExample({
  summary: 'Wait up to five seconds for input on fd 0, with pselect/core alone.',
  options: {
    timeout: { default: 5000, help: 'milliseconds to wait', ...integer(0, 3_600_000) },
  },

  run({ timeout }) {
    console.log(`Waiting up to ${timeout} ms for input...`);
    const input = readWithin(timeout);
    if (input === undefined) console.log(`No input within ${timeout} ms.`);
    else if (input.length === 0) console.log('End of file.');
    else console.log(`Read ${input.length} bytes: ${JSON.stringify(input.toString())}`);
  },
});

function readWithin(timeout: number): Buffer | undefined {
  const deadline = now() + timeout;
  const buffer = Buffer.alloc(4096);
  // A signal may cut the wait short, and a read may find nothing after all. Both mean: wait again.
  for (;;) {
    // pselect overwrites its sets with the answer, so each call needs a new one.
    const ready = pselect(STDIN + 1, new FdSet([STDIN]), null, null, timeUntil(deadline));
    if (ready === 0) return undefined;
    const count = ready > 0 ? read(STDIN, buffer) : ready;
    if (count >= 0) return buffer.subarray(0, count);
  }
}

function timeUntil(deadline: number): Timespec {
  const left = Math.max(0, deadline - now());
  return { seconds: Math.floor(left / 1000), nanoseconds: Math.floor((left % 1000) * 1e6) };
}
