// Loaded into each thread of a command that has a seed.
import { basename } from 'node:path';
import { threadId } from 'node:worker_threads';
import { defaultReactor } from '../../node-compat/start-up/install';
import { checkFaults } from '../../testing/faults/names';
import { disturbCalls } from '../../testing/faults/node/calls';
import { disturbDatagrams } from '../../testing/faults/node/datagrams';
import { disturbSockets } from '../../testing/faults/node/sockets';
import { Sources } from '../../testing/faults/node/sources';
import { Plan } from '../../testing/faults/plan';
import { isLauncher } from './launcher';

const { PSELECT_SEED: seed, PSELECT_FAULTS: names, PSELECT_FAULT_LOG: log } = process.env;

if (seed && names && !isLauncher()) {
  const faults = checkFaults('PSELECT_FAULTS', names.split(','));
  const thread = `${basename(process.argv[1] ?? '')} ${threadId}`;
  const sources = new Sources(defaultReactor(), new Plan(Number(seed), faults, thread), log);
  disturbSockets(sources);
  disturbDatagrams(sources);
  if (faults.includes('delay')) disturbCalls(sources);
}
