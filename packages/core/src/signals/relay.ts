import { isMainThread } from 'node:worker_threads';
import { nativeHandler } from './handler';
import { decodeSiginfo, SI_SIGNO, type SignalInfo } from './info';
import { blockSignals, getSignalMask, maskState, unblockSignals } from './mask';
import { type Signal, signalName, signalNumber, SIGRTMIN } from './names';
import { HeldListener } from './node-listeners';
import type { SigSet } from './sig-set';

const UNCATCHABLE = new Set(['SIGKILL', 'SIGSTOP']);
const FAULTS = new Set(['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGTRAP', 'SIGSYS']);

interface Relayed {
  readonly number: number;
  readonly slot: Int32Array;
  readonly wasBlocked: boolean;
  readonly listener: HeldListener | undefined;
}

/**
 * Brings signals to the main thread's `pselect`, whichever thread the kernel gives them to.
 *
 * ```ts
 * const relay = new SignalRelay().add('SIGTERM');
 * if (pselect(0, null, null, null, null, relay.waitMask) === INTERRUPTED) relay.take();
 * ```
 *
 * Call `take()` until it is empty after every interrupted wait: the next wait may deliver the
 * same signal again, and each signal has room for one delivery.
 */
export class SignalRelay implements Disposable {
  #relayed: Relayed[] = [];
  #waitMask: SigSet | null = null;
  #maskVersion = -1;

  /** Blocks a signal on this thread and starts to relay it. Only one relay can hold a signal. */
  add(signal: Signal): this {
    const number = signalNumber(signal);
    if (this.#find(number)) return this;
    checkRelayable(number);
    const handler = nativeHandler();

    const wasBlocked = blockSignals([number]).has(number);
    const listener =
      number >= SIGRTMIN
        ? undefined
        : new HeldListener(number, (shared) => handler.share(number, shared));
    const slot = handler.install(number, listener?.original ?? null);
    this.#relayed.push({ number, slot, wasBlocked, listener });
    maskState.relayed.add(number);
    try {
      if (number >= SIGRTMIN) handler.fence(number);
    } catch (error) {
      this.delete(number);
      throw error;
    }
    return this;
  }

  /** Consumes pending instances of a signal, and restores its disposition and its mask bit. */
  delete(signal: Signal): void {
    const relayed = this.#find(signalNumber(signal));
    if (!relayed) return;
    const { number, listener, wasBlocked } = relayed;
    this.#relayed = this.#relayed.filter((other) => other !== relayed);
    maskState.relayed.delete(number);
    this.#maskVersion = -1;

    nativeHandler().remove(number);
    listener?.release();
    if (!wasBlocked) unblockSignals([number]);
  }

  /** The `sigmask` to wait with: this thread's mask without our signals. Null if we have none. */
  get waitMask(): SigSet | null {
    if (this.#maskVersion !== maskState.version) {
      this.#maskVersion = maskState.version;
      this.#waitMask = this.#relayed.length === 0 ? null : getSignalMask();
      for (const { number } of this.#relayed) this.#waitMask?.delete(number);
    }
    return this.#waitMask;
  }

  /** Removes and returns a signal that a wait has delivered, if there is one. */
  take(): SignalInfo | undefined {
    for (const { slot } of this.#relayed) {
      if (slot[SI_SIGNO] === 0) continue;
      const info = decodeSiginfo(slot);
      slot[SI_SIGNO] = 0;
      return info;
    }
    return undefined;
  }

  /** Deletes every signal. */
  close(): void {
    for (const { number } of this.#relayed) this.delete(number);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #find(number: number): Relayed | undefined {
    return this.#relayed.find((relayed) => relayed.number === number);
  }
}

function checkRelayable(number: number): void {
  const name = signalName(number);
  const because = (reason: string): string => `cannot watch ${name}: ${reason}`;
  if (UNCATCHABLE.has(name)) {
    throw new RangeError(because('the kernel lets no process catch or block it'));
  }
  if (FAULTS.has(name)) {
    throw new RangeError(because('it reports a synchronous fault, which cannot wait for a loop'));
  }
  if (!isMainThread) {
    const reason = 'signals belong to the main thread; watch it there and message this Worker';
    throw Object.assign(new Error(because(reason)), { code: 'ERR_SIGNAL_IN_WORKER' });
  }
  if (maskState.relayed.has(number)) {
    const reason = 'another reactor or relay already has it; close its watchers first';
    throw Object.assign(new Error(because(reason)), { code: 'ERR_SIGNAL_IN_USE' });
  }
}
