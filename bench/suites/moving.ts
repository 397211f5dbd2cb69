import type { Benchmark, Contest } from '../harness/benchmark';
import { sampleOf } from '../harness/program';

export const moving: Benchmark = {
  name: 'moving',
  summary: 'pipeTo and sendFile beside stream.pipeline, over TCP',
  contests(scale) {
    const mebibytes = 64 * Math.ceil(64 * scale);
    const contest = (name: string, work: string): Contest => ({
      name,
      unit: 'CPU µs/MiB',
      contestants: {
        'stream.pipeline': () => sampleOf('moving', 'node', work, mebibytes),
        [work]: () => sampleOf('moving', 'pselect', work, mebibytes),
      },
    });
    return [contest('Socket to socket', 'pipeTo'), contest('File to socket', 'sendFile')];
  },
};
