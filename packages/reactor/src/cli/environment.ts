// Only the environment reaches every Node that a command starts, however it starts them.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { workingDirectory } from '@pselect/core/internal';
import type { PollerName } from '../pollers/choose';
import type { FaultName } from '../testing/faults/names';

/** What a command is to run under. */
export interface Conditions {
  readonly poller?: PollerName | undefined;
  readonly trace?: string | undefined;
  readonly clock?: 'virtual' | 'real' | undefined;
  readonly seed?: number | undefined;
  readonly faults?: readonly FaultName[];
  /** The disturbances to make in place of the seed's, or the path of a file that lists them. */
  readonly only?: string | undefined;
  readonly maxDelay?: number | undefined;
  /** A file in which to note what was disturbed. */
  readonly log?: string;
}

const PRELOADS = ['preload-env-file', 'preload-reactor', 'register'] as const;

export function environmentFor(conditions: Conditions): NodeJS.ProcessEnv {
  const { poller, trace, clock, seed, faults = [], only, maxDelay, log } = conditions;
  const disturbs = seed !== undefined || only !== undefined;
  const { NODE_OPTIONS } = process.env;
  const needed = [NODE_OPTIONS === undefined, Boolean(trace ?? clock) || disturbs, true];
  const flags = PRELOADS.filter((_, i) => needed[i]).map(flagFor);
  const variables = {
    ...process.env,
    NODE_OPTIONS: [...flags, NODE_OPTIONS ?? ''].join(' ').trim(),
    ...(poller && { PSELECT_POLLER: poller }),
    ...(trace && { PSELECT_RUN_TRACE: resolve(trace) }),
    ...(clock && { PSELECT_RUN_CLOCK: clock }),
    // What an outer command has set for its own seed must not mix with these.
    ...(disturbs && {
      PSELECT_SEED: seed?.toString(),
      PSELECT_FAULTS: faults.join(),
      PSELECT_ONLY: only,
      PSELECT_MAX_DELAY: maxDelay?.toString(),
      PSELECT_SHARE: undefined,
      PSELECT_RUN_FOLDER: workingDirectory(),
      PSELECT_RUN_PID: only && String(process.pid),
    }),
    ...(log && { PSELECT_FAULT_LOG: log }),
  };
  return Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== undefined));
}

export function hasOnlyOurFlags(options: string): boolean {
  return PRELOADS.reduce((rest, entry) => rest.replace(flagFor(entry), ''), options).trim() === '';
}

/** `--require` starts a CommonJS program just as it would start without us. */
function flagFor(entry: string): string {
  const url = new URL(`${entry}.js`, import.meta.url);
  if (!process.features.require_module) return `--import ${url.href}`;
  return `--require "${fileURLToPath(url).replace(/["\\]/g, '\\$&')}"`;
}
