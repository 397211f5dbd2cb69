// The loop by itself, with no load generator.
import type { Benchmark, Sample } from '../harness/benchmark';
import { program, sampleOf } from '../harness/program';
import { withServer } from '../harness/server';

function ringOf(pairs: number, bytes: number, hops: number): Record<string, () => Promise<Sample>> {
  const run = (contestant: string) => () =>
    sampleOf('ring', contestant, pairs, bytes, Math.ceil(hops));
  return { 'node:net': run('node'), pselect: run('connections'), 'pselect, raw fds': run('fds') };
}

export const ring: Benchmark = {
  name: 'ring',
  summary: 'bytes passed along a ring of socketpairs',
  contests: (scale) =>
    [100, 1000, 8000].flatMap((pairs) =>
      [1, 100].map((bytes) => ({
        name: `Ring of ${pairs}, ${bytes} at a time`,
        unit: 'µs/hop',
        sockets: 2 * pairs,
        contestants: ringOf(pairs, bytes, 500_000 * scale),
      })),
    ),
};

export const signals: Benchmark = {
  name: 'signals',
  summary: 'a signal there and back between two processes',
  contests(scale) {
    const run = (contestant: string) => () =>
      withServer(
        program('signals', contestant),
        (answerer) =>
          withServer(program('signals', contestant, Math.ceil(50_000 * scale)), async (asker) => {
            await answerer.ask(asker.pid);
            return JSON.parse(await asker.ask(answerer.pid)) as Sample;
          }),
        'load',
      );
    return [
      {
        name: 'Signal round trip',
        unit: 'µs',
        contestants: { 'process.on': run('node'), pselect: run('pselect') },
      },
    ];
  },
};

function timerContestants(name: string, count: number): Record<string, () => Promise<Sample>> {
  const run = (contestant: string) => () => sampleOf(name, contestant, Math.ceil(count));
  return { setTimeout: run('node'), pselect: run('pselect') };
}

export const timers: Benchmark = {
  name: 'timers',
  summary: 'a million timers of mixed delays: set, cancel half, fire',
  contests: (scale) => [
    {
      name: `${Math.ceil(1e6 * scale)} timers`,
      unit: 'CPU µs/timer',
      contestants: timerContestants('timers', 1e6 * scale),
    },
  ],
};

export const lateness: Benchmark = {
  name: 'lateness',
  summary: 'how late a 250 µs timer fires',
  contests: (scale) => [
    {
      name: 'Lateness of a 250 µs timer',
      unit: 'median µs',
      contestants: timerContestants('lateness', 1000 * scale),
    },
  ],
};

const MOST_AT_ONCE = {
  watchers: 8000,
  timers: 500_000,
  writes: 500_000,
  'cancelled tasks': 50_000,
  'tasks on one signal': 50_000,
};

export const scaling: Benchmark = {
  name: 'scaling',
  summary:
    'the cost of each watcher, timer, queued write and task when there are ten times as many',
  contests: (scale) =>
    Object.entries(MOST_AT_ONCE).map(([work, most]) => {
      const many = 10 * Math.ceil((most * scale) / 10);
      const contestants = [many / 10, many].map(
        (count) => [`${count} at once`, () => sampleOf('scaling', work, count, 4 * many)] as const,
      );
      return {
        name: `Scaling of ${work}`,
        unit: 'CPU µs each',
        sockets: work === 'watchers' ? 2 * many : 0,
        contestants: Object.fromEntries(contestants),
      };
    }),
};

export const context: Benchmark = {
  name: 'context',
  summary: 'a handler call with no async context kept, with an empty one, and with a store',
  contests: (scale) =>
    ['fds', 'timers'].map((work) => {
      const run = (contestant: string) => () =>
        sampleOf('context', contestant, work, Math.ceil(2e6 * scale));
      return {
        name: `Context of ${work}`,
        unit: 'µs/call',
        contestants: {
          'none kept': run('none'),
          unused: run('unused'),
          'with a store': run('used'),
        },
      };
    }),
};
