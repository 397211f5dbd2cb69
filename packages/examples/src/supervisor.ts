// Keeps a command running. Signals, the child's exit and the back-off all come from one wait.
import { type Child, Reactor, type SignalInfo, spawn } from 'pselect';
import { defineExample, integer } from './launcher/example';

const FORWARDED = ['SIGHUP', 'SIGUSR1', 'SIGUSR2'] as const;
const STOPPING = ['SIGTERM', 'SIGINT', 'SIGQUIT'] as const;
const MAX_DELAY_MS = 30_000;
/** A child that has lasted this long starts the back-off afresh. */
const HEALTHY_MS = 10_000;

export const supervisor = defineExample({
  summary: 'Restart a command whenever it fails, with back-off, and forward signals to it.',
  options: {
    delay: { default: 100, help: 'milliseconds before a restart', ...integer(1, MAX_DELAY_MS) },
    grace: { default: 5000, help: 'milliseconds from a stop to SIGKILL', ...integer(0, 3_600_000) },
  },
  operands: { usage: '-- COMMAND [ARG...]', required: true },

  async run({ delay, grace }, [command = '', ...args]) {
    const reactor = new Reactor();
    const stopping = new AbortController();
    const stopped = (): boolean => stopping.signal.aborted;
    let child: Child | undefined;

    /** As a terminal does, or a script would end and leave the programs that it had started. */
    function signalGroup(signal: number | 'SIGKILL'): void {
      if (child && !child.status) process.kill(-child.pid, signal);
    }
    function stop({ number }: SignalInfo): void {
      stopping.abort();
      signalGroup(number);
      reactor.setTimeout(() => signalGroup('SIGKILL'), grace);
    }
    for (const signal of STOPPING) reactor.onSignal(signal, stop);
    for (const signal of FORWARDED) reactor.onSignal(signal, () => child?.kill(signal));

    async function succeeds(): Promise<boolean> {
      try {
        // In a session of its own, the child gets Ctrl-C from us alone, and not twice.
        child = spawn(reactor, command, args, { stdio: 'inherit', detached: true });
      } catch (error) {
        // At first it is likely a typo. Later the program may be in the middle of an upgrade.
        if (!child) throw error;
        console.log((error as Error).message);
        return false;
      }
      console.log(`started pid ${child.pid}`);
      const { code, signal } = await child.exited;
      console.log(`pid ${child.pid} ended with ${signal ?? `status ${code}`}`);
      return code === 0;
    }

    async function supervise(): Promise<void> {
      for (let wait = delay; !stopped(); wait = Math.min(2 * wait, MAX_DELAY_MS)) {
        const started = reactor.now();
        if ((await succeeds()) || stopped()) return;

        if (reactor.now() - started >= HEALTHY_MS) wait = delay;
        console.log(`restarting in ${wait} ms`);
        await reactor.sleep(wait, { signal: stopping.signal }).catch(() => undefined);
      }
    }

    await reactor.run(supervise);
    reactor.close();
  },
});
