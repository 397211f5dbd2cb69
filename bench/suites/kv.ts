// The kv example beside Redis, under load from redis-benchmark.
import { once } from 'node:events';
import { type AddressInfo, createConnection, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { Benchmark, Sample } from '../harness/benchmark';
import { textOf } from '../harness/program';
import { cpuTimeAtRest, withServer } from '../harness/server';
import { built, has } from '../harness/tools';

const HOST = '127.0.0.1';
const REDIS = ['redis-server', '--bind', HOST, '--save', ''];
const KV = [process.execPath, built('../../packages/examples/dist/main.js'), 'kv'];

export const kv: Benchmark = {
  name: 'kv',
  summary: 'the kv example beside redis-server: SET and GET on 50 connections',
  contests(scale) {
    if (!has('redis-server') || !has('redis-benchmark')) return [];
    return [1, 16].map((depth) => {
      const count = Math.ceil(100_000 * Math.sqrt(depth) * scale);
      return {
        name: `SET and GET, ${depth} at a time`,
        unit: 'CPU µs/command',
        contestants: {
          'redis-server': () => cpuPerCommand(REDIS, depth, count),
          'pselect kv': () => cpuPerCommand(KV, depth, count),
        },
      };
    });
  },
};

/** After a warm-up, the server's CPU time for each of `count` SETs and as many GETs. */
async function cpuPerCommand(command: string[], depth: number, count: number): Promise<Sample> {
  const port = await freePort();
  const options = `-h ${HOST} -p ${port} -t set,get -r 10000 -P ${depth} -n ${count} --csv`;
  const load = (): Promise<string> => textOf('load', ['redis-benchmark', ...options.split(' ')]);
  return withServer([...command, '--port', String(port)], async ({ pid }) => {
    await listening(port);
    await load();
    const before = await cpuTimeAtRest(pid);
    await load();
    return { value: ((await cpuTimeAtRest(pid)) - before) / (2 * count) };
  });
}

/** To Redis, port 0 means no TCP at all. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Redis prints its first line before it listens. */
async function listening(port: number, triesLeft = 500): Promise<void> {
  const socket = createConnection(port, HOST);
  try {
    await once(socket, 'connect');
    socket.destroy();
  } catch (error) {
    if (triesLeft === 0) throw error;
    await setTimeout(10);
    await listening(port, triesLeft - 1);
  }
}
