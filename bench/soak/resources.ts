// What the process holds while nothing is under way.
import { readdirSync, readFileSync } from 'node:fs';
import type { Reactor } from 'pselect';
import type { Balance } from './report';

const MIB = 2 ** 20;

/** How much each may grow after the warm-up. malloc keeps some of what is freed, hence the last. */
const BOUNDS = {
  fds: 0,
  handles: 0,
  'children and zombies': 0,
  'MiB of heap and buffers': 4,
  'MiB resident': 96,
};

type Resources = Record<keyof typeof BOUNDS, number>;

export async function measure(reactor: Reactor): Promise<Resources> {
  // Closing takes a turn of each loop, and a buffer is freed by the collection after its owner's.
  for (let pass = 0; pass < 3; pass++) {
    await reactor.sleep(1);
    await new Promise(setImmediate);
    gc!();
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return {
    fds: readdirSync('/proc/self/fd').length,
    handles: reactor.handles().length,
    'children and zombies': readdirSync('/proc').filter(isOurChild).length,
    'MiB of heap and buffers': (heapUsed + external) / MIB,
    'MiB resident': rss / MIB,
  };
}

export function balance(before: Resources, after: Resources): Balance {
  const names = Object.keys(BOUNDS) as (keyof Resources)[];
  // No child may be left, not even by the warm-up.
  const start = { ...before, 'children and zombies': 0 };
  const figure = (value: number): string => String(Number(value.toFixed(1))).padStart(6);
  return {
    type: 'balance',
    lines: names.map(
      (name) =>
        `${figure(start[name])} -> ${figure(after[name])} ${name} (may grow by ${BOUNDS[name]})`,
    ),
    leaks: names.filter((name) => after[name] - start[name] > BOUNDS[name]),
  };
}

function isOurChild(entry: string): boolean {
  try {
    return readFileSync(`/proc/${entry}/status`, 'utf8').includes(`\nPPid:\t${process.pid}\n`);
  } catch {
    // The entry is no process, or has just ended.
    return false;
  }
}
