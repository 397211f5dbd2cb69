import { execFileSync } from 'node:child_process';
import type { Benchmark, Sample } from '../harness/benchmark';
import { outputOf, program } from '../harness/program';
import { cpuTimeAtRest, withServer } from '../harness/server';
import { built, has } from '../harness/tools';

interface Load {
  readonly inFlight: number;
  readonly sizes: string;
  readonly echoes: number;
}

export const udp: Benchmark = {
  name: 'udp',
  summary: 'a UDP echo of small datagrams, with 1 and 64 in flight',
  contests(scale) {
    if (!has('cc')) return [];
    for (const name of ['udp-load', 'udp-floor'])
      execFileSync('cc', ['-O2', '-Wall', '-o', built(name), built(`../programs/${name}.c`)]);
    return [
      { inFlight: 1, sizes: 'same', echoes: 20_000 * scale },
      { inFlight: 64, sizes: 'same', echoes: 300_000 * scale },
      // No two replies in a row can cross the kernel as one, as when each goes to another client.
      { inFlight: 64, sizes: 'mixed', echoes: 300_000 * scale },
    ].map((load) => ({
      name: `UDP echo, ${load.inFlight} in flight${load.sizes === 'mixed' ? ', of mixed sizes' : ''}`,
      unit: 'CPU µs/datagram',
      contestants: {
        'node:dgram': () => cpuPerEcho(program('udp-server', 'node'), load),
        pselect: () => cpuPerEcho(program('udp-server', 'pselect'), load),
        'C with recvmmsg': () => cpuPerEcho([built('udp-floor')], load),
      },
    }));
  },
};

function cpuPerEcho(server: string[], { inFlight, sizes, echoes }: Load): Promise<Sample> {
  return withServer(server, async ({ pid, port }) => {
    const load = async (count: number): Promise<number> => {
      const args = [port, inFlight, Math.ceil(count), sizes].map(String);
      return (await outputOf('load', [built('udp-load'), ...args])) as number;
    };
    await load(echoes / 2);
    const before = await cpuTimeAtRest(pid);
    const echoed = await load(echoes);
    return { value: ((await cpuTimeAtRest(pid)) - before) / echoed };
  });
}
