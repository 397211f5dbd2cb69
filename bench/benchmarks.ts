import type { Benchmark } from './harness/benchmark';
import { memory, wakeUps } from './suites/at-rest';
import { kv } from './suites/kv';
import { lines } from './suites/lines';
import { context, lateness, ring, scaling, signals, timers } from './suites/loop';
import { moving } from './suites/moving';
import { pingPong } from './suites/ping-pong';
import { bulk, churn, http, idle, pollers, requests, sparse } from './suites/servers';
import { spawning } from './suites/spawning';
import { startUp } from './suites/start-up';
import { tls } from './suites/tls';
import { udp } from './suites/udp';

export const BENCHMARKS: readonly Benchmark[] = [
  pingPong,
  requests,
  lines,
  kv,
  idle,
  sparse,
  ring,
  bulk,
  moving,
  churn,
  tls,
  udp,
  signals,
  timers,
  lateness,
  context,
  memory,
  wakeUps,
  scaling,
  http,
  spawning,
  startUp,
  pollers,
];

/** The contestants that run none of our code, and so are the same at any commit. */
export const PEERS =
  /^(node:.*|readline|stream\.pipeline|process\.on|setTimeout|child_process|libuv|bare Node|koffi alone|Bun|C .*|redis-server)$/;
