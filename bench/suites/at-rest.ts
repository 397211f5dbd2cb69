// What a server costs when nothing happens.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Benchmark, Contest, Sample } from '../harness/benchmark';
import { program } from '../harness/program';
import { cpuTime, type Server, withServer } from '../harness/server';

function both(
  nodeFlags: string[],
  measure: (server: Server) => Promise<Sample>,
): Contest['contestants'] {
  const run = (name: string) => () =>
    withServer(program(name, 'reply').toSpliced(1, 0, ...nodeFlags), measure);
  return { 'node:net': run('server-node'), pselect: run('server-pselect') };
}

export const memory: Benchmark = {
  name: 'memory',
  summary: 'resident memory for each idle connection',
  contests(scale) {
    const count = Math.ceil(8000 * scale);
    // A fixed young generation keeps its growth, which no connection owns, out of the figure.
    const flags = ['--expose-gc', '--max-semi-space-size=1'];
    const contestants = both(flags, async (server) => {
      const usage = async (): Promise<NodeJS.MemoryUsage> =>
        JSON.parse(await server.ask()) as NodeJS.MemoryUsage;
      // The first thousand pay for compiled code.
      await server.addIdleClients(1000);
      const before = await usage();
      await server.addIdleClients(count);
      const after = await usage();
      return {
        value: (after.rss - before.rss) / count,
        beside: { 'of it, JS heap': (after.heapUsed - before.heapUsed) / count },
      };
    });
    return [
      { name: 'Memory of an idle connection', unit: 'bytes', sockets: 1000 + count, contestants },
    ];
  },
};

export const wakeUps: Benchmark = {
  name: 'wake-ups',
  summary: "how often an idle server's thread wakes",
  contests(scale) {
    const contestants = both([], async (server) => {
      const sleeps = (): number =>
        Number(
          /^voluntary_ctxt_switches:\s*(\d+)/m.exec(
            readFileSync(`/proc/${server.pid}/status`, 'utf8'),
          )![1],
        );
      await server.addIdleClients(100);
      await setTimeout(200);
      const [before, cpuBefore] = [sleeps(), cpuTime(server.pid)];
      await setTimeout(2000 * scale);
      // A loop that spins never sleeps, so it would count no wake-ups either.
      return { value: sleeps() - before, beside: { 'CPU µs': cpuTime(server.pid) - cpuBefore } };
    });
    return [
      {
        name: `Idle for ${2 * scale} s with 100 connections`,
        unit: 'wake-ups',
        sockets: 100,
        contestants,
      },
    ];
  },
};
