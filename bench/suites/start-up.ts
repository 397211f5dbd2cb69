import type { Benchmark, Sample } from '../harness/benchmark';
import { outputOf, program, underTheFlag } from '../harness/program';
import { built } from '../harness/tools';

/** Only a parent sees all of a process's CPU time, and bash reports it to the millisecond. */
async function cpuPerRun(command: readonly string[], runs: number): Promise<Sample> {
  // Extra certificates slow every start, and would hide our share.
  const script = `unset NODE_EXTRA_CA_CERTS; LC_NUMERIC=C TIMEFORMAT='[%3U, %3S]'
    { time for ((i = 0; i < ${runs}; i++)); do "$@" || exit; done; } 2>&1`;
  const times = await outputOf('measured', ['bash', '-c', script, 'bash', ...command]);
  const [user, system] = times as [number, number];
  return { value: ((user + system) * 1000) / runs };
}

export const startUp: Benchmark = {
  name: 'start-up',
  summary:
    'an empty program: with koffi alone, bare, under pselect/register, and importing pselect',
  contests(scale) {
    const run = (command: string[]) => () => cpuPerRun(command, Math.ceil(10 * scale));
    const koffiAlone = built('programs/import-koffi.js');
    const contestants = {
      'koffi alone': run(program('empty').toSpliced(1, 0, '--import', koffiAlone)),
      'bare Node': run(program('empty')),
      'under the flag': run(underTheFlag(program('empty'))),
      "import 'pselect'": run(program('import-only')),
    };
    return [{ name: 'Start-up', unit: 'CPU ms', contestants }];
  },
};
