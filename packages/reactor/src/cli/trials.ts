import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { now, pipe } from '@pselect/core';
import { allPids } from '../process/child/proc';
import type { FaultName } from '../testing/faults/names';
import type { Disturbance } from '../testing/faults/node/sources';
import type { Command } from './arguments';
import { environmentFor } from './environment';
import { RepeatedStdin } from './stdin';

const MOST_OUTPUT = 256 * 1024;
/** How long a process that we could not find may keep the output open. */
const OUTPUT_GRACE_MS = 500;

/** How one run of the command went. */
export interface Trial {
  /** Undefined if it passed. */
  readonly failure: string | undefined;
  readonly hung: boolean;
  readonly milliseconds: number;
  /** The end of its stdout and stderr. */
  readonly output: string;
  readonly disturbed: readonly Disturbance[];
}

/** Runs a command again and again, one run at a time, and leaves none of its processes behind. */
export class Trials {
  readonly #command: Command;
  readonly #folder = mkdtempSync(join(tmpdir(), 'pselect-'));
  readonly #log = join(this.#folder, 'faults');
  readonly #stdin = new RepeatedStdin();
  #group: number | undefined;

  constructor(command: Command) {
    this.#command = command;
  }

  /** Rejects if the command cannot be started. */
  async run(timeout: number, seed?: number, faults: readonly FaultName[] = []): Promise<Trial> {
    writeFileSync(this.#log, '');
    const [file, ...args] = this.#command;
    const env = environmentFor({ seed, faults, log: this.#log });
    const started = now();
    // Node's own pipes are sockets, which cannot be opened as /dev/stdin or /dev/stderr.
    const [[stdin, toStdin], [fromStdout, stdout]] = [pipe(), pipe()];
    const child = spawn(file, args, { env, detached: true, stdio: [stdin, stdout, stdout] });
    this.#group = child.pid;
    for (const fd of [stdin, stdout]) closeSync(fd);
    await once(child, 'spawn');
    const writer = new Socket({ fd: toStdin, readable: false });
    const reader = new Socket({ fd: fromStdout, writable: false }).setEncoding('utf8');
    this.#stdin.feed(writer);
    let output = '';
    reader.on('data', (text: string) => (output = (output + text).slice(-MOST_OUTPUT)));

    const closed = Promise.all([once(child, 'close'), once(reader, 'close')]);
    const hung = await outlasts(once(child, 'exit'), timeout);
    const milliseconds = now() - started;
    this.#killAll();
    await outlasts(closed, OUTPUT_GRACE_MS);
    for (const stream of [writer, reader]) stream.destroy();

    const { exitCode, signalCode } = child;
    const ending = signalCode ? `was killed by ${signalCode}` : `exited with ${exitCode ?? '?'}`;
    const failure = hung ? `hung for ${timeout} ms` : exitCode === 0 ? undefined : ending;
    return { failure, hung, milliseconds, output, disturbed: this.#readLog() };
  }

  close(): void {
    this.#killAll();
    this.#stdin.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** A process that has left the group still has the log's name in its environment. */
  #killAll(): void {
    if (this.#group === undefined) return;
    kill(-this.#group);
    this.#group = undefined;
    const killed = new Set<number>();
    // One may fork while we look.
    for (let before = -1; killed.size > before;) {
      before = killed.size;
      for (const pid of allPids() ?? []) {
        if (killed.has(pid) || !environmentOf(pid).includes(`=${this.#log}\0`)) continue;
        kill(pid);
        killed.add(pid);
      }
    }
  }

  #readLog(): Disturbance[] {
    const lines = readFileSync(this.#log, 'utf8').split('\n').slice(0, -1);
    return [...new Set(lines)].map((line) => JSON.parse(line) as Disturbance);
  }
}

async function outlasts(event: Promise<unknown>, milliseconds: number): Promise<boolean> {
  const timer = new AbortController();
  try {
    return await Promise.race([event.then(() => false), sleep(milliseconds, true, timer)]);
  } finally {
    timer.abort();
  }
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has gone already.
  }
}

function environmentOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'utf8');
  } catch {
    // It has gone, or is another user's.
    return '';
  }
}
