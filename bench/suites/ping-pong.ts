import type { Benchmark } from '../harness/benchmark';
import { sampleOf } from '../harness/program';

export const pingPong: Benchmark = {
  name: 'ping-pong',
  summary: 'a byte back and forth over one socketpair',
  contests(scale) {
    const trips = Math.ceil(250_000 * scale);
    const contestants = {
      'node:net': () => sampleOf('ping-pong', 'node', trips),
      pselect: () => sampleOf('ping-pong', 'connections', trips),
      'pselect, raw fds': () => sampleOf('ping-pong', 'fds', trips),
    };
    return [{ name: 'Socketpair ping-pong', unit: 'µs/trip', contestants }];
  },
};
