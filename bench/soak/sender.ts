// For each line of input, sends its parent that many numbered signals.
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { type SignalName, sigqueue, WOULD_BLOCK } from 'pselect/core';

const parent = Number(process.argv[2]);
const signal = process.argv[3] as SignalName;

let next = 0;
for await (const line of createInterface({ input: process.stdin })) {
  // Once the parent has gone, its pid may be another's.
  for (const end = next + Number(line); next < end && process.ppid === parent;) {
    if (sigqueue(parent, signal, next) === WOULD_BLOCK) await setTimeout(1);
    else next++;
  }
}
