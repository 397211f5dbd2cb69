// PID 1 for a container. The kernel gives it every orphan, and drops signals that it does not watch.
import { Reactor, reapOrphans, type SignalInfo, spawn } from 'pselect';
import { signalNumber, type SystemError } from 'pselect/core';
import { defineExample } from './launcher/example';

const FROM_TERMINAL = ['SIGINT', 'SIGQUIT', 'SIGWINCH'] as const;
const FROM_ANYONE = ['SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGCONT'] as const;

export const init = defineExample({
  summary: 'Be PID 1 for a command: forward signals, reap orphans, and exit as it does.',
  options: {
    group: { default: false, help: 'signal its whole process group; it cannot read our terminal' },
  },
  operands: { usage: '-- COMMAND [ARG...]', required: true },

  async run({ group }, [command = '', ...args]) {
    const reactor = new Reactor();
    reapOrphans(reactor);
    try {
      // Watching comes first, so that a signal during the start waits for the child.
      const forward = ({ number }: SignalInfo): boolean => child.kill(number);
      for (const signal of FROM_ANYONE) reactor.onSignal(signal, forward);
      // The kernel sends these to our whole group, so a child that is in it has its own copy.
      for (const signal of FROM_TERMINAL)
        reactor.onSignal(signal, (info) => (group || info.code <= 0) && forward(info));
      const child = spawn(reactor, command, args, { stdio: 'inherit', group });

      // PID 1 cannot die of a signal that it sends itself, so it reports one as a shell does.
      const { code, signal } = await reactor.run(() => child.exited);
      process.exitCode = signal ? 128 + signalNumber(signal) : (code ?? 1);
    } catch (error) {
      console.error(`init: ${(error as Error).message}`);
      process.exitCode = (error as SystemError).code === 'ENOENT' ? 127 : 126;
    } finally {
      reactor.close();
    }
  },
});
