// Real-time signals from other processes. Each numbers its own, so a gap, a repeat or a swap shows.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { type Child, type Handle, type Reactor, type SignalName, spawn } from 'pselect';
import type { Tally } from './report';

// Two senders share each queue.
const SIGNALS: readonly SignalName[] = ['SIGRTMIN+1', 'SIGRTMIN+2'];
const SENDERS_PER_SIGNAL = 2;

interface Sender {
  readonly child: Child;
  asked: number;
  received: number;
  caughtUp?: () => void;
}

export class Senders {
  readonly #reactor: Reactor;
  readonly #senders = new Map<number, Sender>();
  readonly #watchers: Handle[];

  constructor(reactor: Reactor) {
    this.#reactor = reactor;
    this.#watchers = SIGNALS.map((signal) =>
      reactor.onSignal(signal, ({ pid, value }) => this.#receive(pid, value)),
    );
    for (const signal of SIGNALS) {
      for (let count = 0; count < SENDERS_PER_SIGNAL; count++) this.#start(signal);
    }
  }

  /**
   * Has `count` signals sent, and waits for them. All of a user's processes share one limit on
   * pending signals, so an unpaced flood would disturb the rest of the machine.
   */
  async burst(count: number, tally: Tally): Promise<void> {
    const share = count / this.#senders.size;
    const arrivals = [...this.#senders.values()].map((sender) => {
      sender.asked += share;
      sender.child.stdin!.write(`${share}\n`);
      return new Promise<void>((resolve) => (sender.caughtUp = resolve));
    });
    await Promise.all(arrivals);
    tally.signals += count;
  }

  async close(): Promise<void> {
    for (const { child } of this.#senders.values()) {
      child.stdin!.end();
      assert.deepEqual(await child.exited, { code: 0, signal: null });
    }
    for (const watcher of this.#watchers) watcher.close();
  }

  #start(signal: SignalName): void {
    const args = [fileURLToPath(new URL('sender.js', import.meta.url)), `${process.pid}`, signal];
    const stdio = ['pipe', 'ignore', 'inherit'] as const;
    const child = spawn(this.#reactor, process.execPath, args, { stdio });
    child.on('exit', ({ code }) => assert.equal(code, 0, `sender ${child.pid} failed`));
    this.#senders.set(child.pid, { child, asked: 0, received: 0 });
  }

  #receive(pid: number, value: number | undefined): void {
    const sender = this.#senders.get(pid);
    assert(sender, `a signal came from ${pid}, which is no sender`);
    const due = sender.received++;
    assert.equal(value, due, `signal ${value} came from sender ${pid} when ${due} was due`);
    if (sender.received === sender.asked) sender.caughtUp?.();
  }
}
