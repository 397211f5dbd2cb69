import { Reactor, type Signal } from 'pselect';
import type { Trial } from './sleeper';

export async function withReactor(signal: Signal, trial: Trial): Promise<void> {
  const reactor = new Reactor();
  let wake: (bySignal: boolean) => void = () => undefined;
  reactor.onSignal(signal, () => wake(true));

  async function sleep(timeout: number): Promise<boolean> {
    const timer = reactor.setTimeout(() => wake(false), timeout);
    const bySignal = await new Promise<boolean>((resolve) => (wake = resolve));
    timer.close();
    return bySignal;
  }

  await reactor.run(() => trial(sleep));
  reactor.close();
}
