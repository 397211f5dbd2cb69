import { fileURLToPath } from 'node:url';
import { type PollerName, type Reactor, spawn } from 'pselect';
import { Failure } from '../launcher/example';
import { askUntil } from './load';

/** From main.js, into which this file is bundled. */
const APP = fileURLToPath(new URL('compare/app.js', import.meta.url));

export type LoopName = PollerName | 'libuv';

/** What one spell of load cost. */
export interface Sample {
  readonly microsecondsPerRequest: number;
  readonly requestsPerSecond: number;
}

/** Starts the app on a loop, and returns its port. It ends when the reactor closes. */
export async function startApp(reactor: Reactor, loop: LoopName): Promise<number> {
  const flags = loop === 'libuv' ? [] : ['--import', import.meta.resolve('pselect/register')];
  const { stdout } = spawn(reactor, process.execPath, [...flags, APP], {
    env: loop === 'libuv' ? process.env : { ...process.env, PSELECT_POLLER: loop },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return new Promise((resolve, reject) => {
    stdout!.once('data', (line) => resolve(Number(String(line))));
    stdout!.once('close', () => reject(new Failure(`the app did not start on ${loop}`)));
  });
}

export async function measure(
  reactor: Reactor,
  port: number,
  { connections, duration }: { connections: number; duration: number },
): Promise<Sample> {
  const before = await cpuTime(port);
  const start = reactor.now();
  const counts = await Promise.all(
    Array.from({ length: connections }, () => askUntil(reactor, port, start + duration)),
  );
  const seconds = (reactor.now() - start) / 1000;
  const requests = counts.reduce((sum, count) => sum + count);
  return {
    microsecondsPerRequest: ((await cpuTime(port)) - before) / requests,
    requestsPerSecond: requests / seconds,
  };
}

async function cpuTime(port: number): Promise<number> {
  const response = await fetch(`http://127.0.0.1:${port}/cpu`);
  const { user, system } = (await response.json()) as NodeJS.CpuUsage;
  return user + system;
}
