// Servers under load from wrk, on loopback.
import type { Benchmark, Contest } from '../harness/benchmark';
import { program, underTheFlag } from '../harness/program';
import { built, floorServer, has } from '../harness/tools';
import { cpuPerRequest, type Load } from '../harness/wrk';
import type { Work } from '../programs/protocol';

type Commands = Record<string, readonly string[]>;

const SECONDS = 3;

const counted = (connections: number): string =>
  `${connections} connection${connections === 1 ? '' : 's'}`;

function ours(work: Work): Commands {
  return { 'node:net': program('server-node', work), pselect: program('server-pselect', work) };
}

function everyone(work: 'reply' | 'close'): Commands {
  return {
    ...ours(work),
    ...(has('bun') && { Bun: ['bun', built('programs/server-bun.js'), work] }),
    ...(has('cc') && { 'C on epoll': [floorServer(), work] }),
  };
}

/** One contest for wrk, or none if it is missing. */
export function underLoad(
  name: string,
  commands: Commands,
  load: Omit<Load, 'seconds'>,
  scale: number,
): Contest[] {
  if (!has('wrk')) return [];
  const contestants = Object.entries(commands).map(
    ([contestant, command]) =>
      [contestant, () => cpuPerRequest(command, { ...load, seconds: SECONDS * scale })] as const,
  );
  const sockets = load.connections + (load.idle ?? 0);
  return [{ name, unit: 'CPU µs/request', sockets, contestants: Object.fromEntries(contestants) }];
}

export const requests: Benchmark = {
  name: 'requests',
  summary: 'a small request and reply, on 1, 64 and 1,000 connections',
  contests: (scale) =>
    [1, 64, 1000].flatMap((connections) =>
      underLoad(
        `Request and reply, ${counted(connections)}`,
        everyone('reply'),
        { connections },
        scale,
      ),
    ),
};

export const idle: Benchmark = {
  name: 'idle',
  summary: '64 busy connections beside up to 9,000 idle ones',
  contests(scale) {
    const commands = {
      ...ours('reply'),
      'pselect, flat': program('server-pselect', 'reply', 'flat'),
    };
    return [0, 1000, 3000, 9000].flatMap((count) =>
      underLoad(
        `64 busy beside ${count} idle`,
        commands,
        { connections: 64, idle: count },
        scale,
      ).map((contest) => ({ ...contest, x: count })),
    );
  },
};

export const http: Benchmark = {
  name: 'http',
  summary: 'an unchanged node:http server, on libuv, under pselect/register and on Bun',
  contests(scale) {
    const libuv = program('server-http');
    const commands = {
      libuv,
      pselect: underTheFlag(libuv),
      ...(has('bun') && { Bun: libuv.with(0, 'bun') }),
    };
    return [1, 64, 1000].flatMap((connections) =>
      underLoad(`node:http, ${counted(connections)}`, commands, { connections }, scale),
    );
  },
};

export const pollers: Benchmark = {
  name: 'pollers',
  summary: 'the four pollers, with 1 connection, with 64, and with 3,000 idle beside those',
  contests(scale) {
    const names = ['parking', 'flat', 'ppoll', 'epoll'];
    const commands = Object.fromEntries(
      names.map((name) => [name, program('server-pselect', 'reply', name)]),
    );
    return [
      { connections: 1, idle: 0 },
      { connections: 64, idle: 0 },
      { connections: 64, idle: 3000 },
    ].flatMap((load) =>
      underLoad(
        `Pollers, ${load.connections} busy beside ${load.idle} idle`,
        commands,
        load,
        scale,
      ),
    );
  },
};

export const sparse: Benchmark = {
  name: 'sparse',
  summary: '5,000 connections that each speak about twice a second',
  contests: (scale) =>
    underLoad(
      '5000 that speak now and then',
      everyone('reply'),
      { connections: 5000, habit: 'now-and-then' },
      (4 / 3) * scale,
    ),
};

export const bulk: Benchmark = {
  name: 'bulk',
  summary: '4 MiB for each request, sent in 64 KiB writes or received',
  contests: (scale) => [
    ...underLoad('Bulk: 4 MiB out', ours('download'), { connections: 1 }, scale),
    ...underLoad('Bulk: 4 MiB in', ours('upload'), { connections: 1, habit: 'upload' }, scale),
  ],
};

export const churn: Benchmark = {
  name: 'churn',
  summary: 'connect, one request, close',
  contests: (scale) =>
    underLoad(
      'Connect, request, close',
      everyone('close'),
      { connections: 16, habit: 'close' },
      scale,
    ),
};
