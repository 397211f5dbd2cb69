// Children and Workers that come and go.
import assert from 'node:assert/strict';
import { spawn as spawnWithNode } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { type Reactor, spawn } from 'pselect';
import { checkEcho, makePayload } from './payload';
import type { Tally } from './report';

/** More than a pipe holds. */
const PAYLOAD_BYTES = 100_000;

/** One child of ours, one of Node's and one that is killed, while SIGCHLD is watched. */
export async function runChildren(reactor: Reactor, tally: Tally): Promise<void> {
  const payload = makePayload(PAYLOAD_BYTES);
  const heard = reactor.nextSignal('SIGCHLD');
  const ours = spawn(reactor, 'cat');
  const doomed = spawn(reactor, 'cat');
  const nodes = spawnWithNode('cat');
  ours.stdin.end(payload);
  nodes.stdin.end(payload);
  doomed.kill();

  const [echoes, endings] = await Promise.all([
    Promise.all([buffer(ours.stdout), buffer(nodes.stdout)]),
    Promise.all([ours.exited, doomed.exited, once(nodes, 'close')]),
    heard,
  ]);
  for (const echo of echoes) checkEcho(echo, payload);
  assert.deepEqual(endings, [
    { code: 0, signal: null },
    { code: null, signal: 'SIGTERM' },
    [0, null],
  ]);
  tally.children += endings.length;
}

/** A group that outlives its leader, and a child on a terminal. */
export async function runTrees(reactor: Reactor, tally: Tally): Promise<void> {
  const leader = spawn(reactor, 'sh', ['-c', 'sleep 60 &'], { group: true });
  const onTerminal = spawn(reactor, 'stty', ['size'], { pty: { rows: 7, columns: 9 } });
  const [size] = await Promise.all([buffer(onTerminal.pty), onTerminal.exited, leader.exited]);
  assert.equal(size.toString(), '7 9\r\n');
  assert(leader.kill());
  // The pipes end with the last member.
  await Promise.all([buffer(leader.stdout), buffer(leader.stderr)]);
  while (leader.kill()) await reactor.sleep(1);
  tally.children += 2;
}

/** A Worker with a reactor of its own. Every other one is terminated amid its traffic. */
export async function runWorker(tally: Tally): Promise<void> {
  const endless = tally.workers % 2 === 1;
  const url = new URL('worker.js', import.meta.url);
  const worker = new Worker(url, { workerData: endless, execArgv: [] });
  if (endless) worker.once('message', () => void worker.terminate());
  assert.deepEqual(await once(worker, 'exit'), [endless ? 1 : 0]);
  tally.workers++;
}
