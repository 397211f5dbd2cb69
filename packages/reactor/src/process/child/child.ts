import { type Signal, signalName, signalNumber } from '@pselect/core';
import type { ExitStatus, Unreaped } from '@pselect/core/internal';
import { DemandEmitter } from '../../async/emitter';
import { later } from '../../io/later';
import { ABANDON, resourcesOf } from '../../io/resources';
import type { Connection } from '../../io/stream/connection';
import type { Terminal } from '../../io/terminal';
import type { Reactor } from '../../loop';
import { ExitWatcher } from './exit-watcher';
import { settlePipe } from './leftovers';
import type { Plan } from './options';
import { livingMembers } from './proc';
import { Survivors } from './survivors';
import { waitBriefly } from './unreaped';

const STOP_SIGNALS = new Set(['SIGSTOP', 'SIGTSTP', 'SIGTTIN', 'SIGTTOU']);

/** What a {@link Child} emits. */
export interface ChildEvents {
  /** It has ended. Some of its output may be still to read, and its group may live on. */
  exit: [status: ExitStatus];
}

/** A process that `spawn` started. It keeps `run()` going until it has ended. */
export class Child extends DemandEmitter<ChildEvents> {
  readonly pid: number;
  /** Our end of each of the child's fds that is a `'pipe'` or `'socket'`, and otherwise `null`. */
  readonly stdio: readonly (Connection | null)[];
  /** Our side of the child's terminal, or `null` without the `pty` option. */
  readonly pty: Terminal | null;
  /** Resolves when the child has ended, however it did. It never rejects. */
  readonly exited: Promise<ExitStatus>;
  readonly #reactor: Reactor;
  readonly #plan: Plan;
  readonly #watcher: ExitWatcher;
  #resolve!: (status: ExitStatus) => void;
  #status: ExitStatus | undefined;
  #survivors: Survivors | undefined;
  #onGone: (() => void) | undefined;
  #abandoned = false;

  /** @internal */
  constructor(
    reactor: Reactor,
    pid: number,
    stdio: (Connection | null)[],
    pty: Terminal | null,
    plan: Plan,
  ) {
    super();
    this.pid = pid;
    this.stdio = stdio;
    this.pty = pty;
    this.exited = new Promise((resolve) => (this.#resolve = resolve));
    this.#reactor = reactor;
    this.#plan = plan;
    this.#watcher = new ExitWatcher(reactor, pid, plan.group, (status, leader) =>
      this.#finish(status, leader),
    );
    resourcesOf(reactor).add(this);
    plan.signal?.addEventListener('abort', this.#onAbort);
  }

  /** Our end of the child's fd 0, or `null` if that is no pipe or socket. */
  get stdin(): Connection | null {
    return this.stdio[0] ?? null;
  }

  /** Our end of the child's fd 1, or `null` if that is no pipe or socket. */
  get stdout(): Connection | null {
    return this.stdio[1] ?? null;
  }

  /** Our end of the child's fd 2, or `null` if that is no pipe or socket. */
  get stderr(): Connection | null {
    return this.stdio[2] ?? null;
  }

  /** Whether it has a session of its own, and so outlives a shutdown and the reactor. */
  get detached(): boolean {
    return this.#plan.detached;
  }

  /** How it ended, once it has. */
  get status(): ExitStatus | undefined {
    return this.#status;
  }

  /** @internal How many processes a kill would end. */
  get headcount(): number {
    if (this.#survivors) return this.#survivors.count;
    return Math.max(1, (this.#plan.group ? livingMembers(this.pid)?.length : undefined) ?? 1);
  }

  /**
   * Sends a signal, to the whole process group with the `group` option. It cannot reach a later
   * owner of the number. False once the child, and any such group, has ended.
   */
  kill(signal: Signal = 'SIGTERM'): boolean {
    return (this.#survivors ?? this.#watcher).kill(signalNumber(signal));
  }

  /** Makes the child and its pipes keep `run()` going, as they do from the start. */
  ref(): this {
    this.#watcher.setReferenced(true);
    for (const pipe of [...this.stdio, this.pty]) pipe?.ref();
    return this;
  }

  /** Lets `run()` end while the child runs and its pipes are open. */
  unref(): this {
    this.#watcher.setReferenced(false);
    for (const pipe of [...this.stdio, this.pty]) pipe?.unref();
    return this;
  }

  /** @internal Sends the signal in such a way that the child can act on it. It never throws. */
  askToStop(signal: Signal = 'SIGTERM'): void {
    // One that has become another user's can still hear the end of its input.
    if (!this.#tryToKill(signal)) this.stdin?.channel.close();
    // A stopped process keeps a signal pending until it goes on.
    if (!STOP_SIGNALS.has(signalName(signal))) this.#tryToKill('SIGCONT');
  }

  /** @internal Asks it to stop, and resolves when it and its group have. */
  dismiss(): Promise<void> {
    if (!resourcesOf(this.#reactor).has(this)) return Promise.resolve();
    return new Promise((resolve) => {
      this.#onGone = resolve;
      this.askToStop();
      this.#survivors?.hurry();
    });
  }

  /** @internal */
  [ABANDON](): void {
    if (!this.detached && this.#tryToKill('SIGKILL')) {
      waitBriefly(() => this.#watcher.hasEnded() && !this.#survivors?.count);
    }
    this.#abandoned = true;
    this.#watcher.handToNode();
    this.#survivors?.release();
  }

  /** @internal */
  protected override follow(work: PromiseLike<unknown>): void {
    this.#reactor.call(() => work);
  }

  readonly #onAbort = (): void => this.askToStop(this.#plan.killSignal);

  /** False if we may not. */
  #tryToKill(signal: Signal): boolean {
    try {
      this.kill(signal);
      return true;
    } catch {
      return false;
    }
  }

  #finish(status: ExitStatus, leader: Unreaped | undefined): void {
    const reactor = this.#reactor;
    this.#status = status;
    if (leader) this.#followGroup(leader);
    else this.#forget();
    this.#resolve(status);
    // Whoever awaits the exit may start to read first.
    for (const pipe of [...this.stdio, this.pty]) if (pipe) later(reactor, () => settlePipe(pipe));
    reactor.call(() => this.emit('exit', status));
  }

  #followGroup(leader: Unreaped): void {
    this.#survivors = new Survivors(this.#reactor, leader, () => this.#forget());
    if (this.#abandoned) this.#survivors.release();
    else if (this.#onGone) this.#survivors.hurry();
    else this.#survivors.follow();
  }

  #forget(): void {
    resourcesOf(this.#reactor).delete(this);
    this.#plan.signal?.removeEventListener('abort', this.#onAbort);
    this.#onGone?.();
  }
}
