// Usage: scaling WORK COUNT TOTAL. The CPU time for each item, with COUNT of them alive at once.
// It repeats until TOTAL have been handled, so that every size is equally warm.
import { Connection, Reactor, TaskQueue } from 'pselect';
import { close, read, socketpair, write } from 'pselect/core';
import { cpu, finish } from './meter';

const [count = 0, total = 0] = process.argv.slice(3).map(Number);
const reactor = new Reactor();
const bytes = Buffer.alloc(100);
const scratch = Buffer.alloc(65536);

const WORK: Record<string, () => void> = {
  /** Each is added, fires once while the later ones wait, and is closed. */
  watchers() {
    const pairs = Array.from({ length: count }, () => socketpair());
    for (const [i, [near]] of pairs.entries()) {
      const watcher = reactor.onReadable(near, () => {
        watcher.close();
        if (i + 1 < count) write(pairs[i + 1]![1], bytes);
      });
    }
    write(pairs[0]![1], bytes);
    leftovers.push(...pairs.flat());
  },
  timers() {
    for (let i = 0; i < count; i++) reactor.setTimeout(() => undefined, ((i * 7919) % 1000) / 100);
  },
  writes() {
    const [near, far] = socketpair();
    const connection = new Connection(reactor, near);
    for (let i = 0; i < count; i++) connection.write(bytes);
    connection.close();
    const watcher = reactor.onReadable(far, () => {
      if (read(far, scratch) === 0) watcher.close();
    });
    leftovers.push(far);
  },
  'cancelled tasks'() {
    queued().cancel();
  },
  'tasks on one signal'() {
    const controller = new AbortController();
    queued(controller.signal);
    controller.abort();
  },
};

function queued(signal?: AbortSignal): TaskQueue {
  const tasks = new TaskQueue(reactor, { maxBacklog: Infinity });
  // Mixed priorities, so that they do not leave from the front of the queue.
  for (let i = 0; i < count; i++) void tasks.add(() => undefined, { signal, priority: i % 3 });
  return tasks;
}

const leftovers: number[] = [];
const rounds = Math.ceil(total / count);
const start = cpu();
for (let round = 0; round < rounds; round++) {
  WORK[process.argv[2]!]!();
  await reactor.run();
  for (const fd of leftovers.splice(0)) close(fd);
}
finish({ value: (cpu() - start) / (rounds * count) });
