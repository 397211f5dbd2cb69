// Time passes while the process is stopped, though the kernel restarts a wait with what was left.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { inChild, resultOf, startProgram } from '#test/child';
import { POLLERS } from '../fixtures/pollers';

const DELAY = 1500;

async function waitLong({ Reactor, core, require }, { poller, waiter, delay }) {
  const reactor = waiter === 'flag' ? undefined : new Reactor({ poller });
  const { stdout } = process;
  require('node:fs').writeSync(stdout.fd, 'waiting');
  core.setFdLimit(0);
  const nodeTimer = () => new Promise((resolve) => setTimeout(resolve, delay));
  if (waiter === 'flag') await nodeTimer();
  else if (waiter === 'runOnce') reactor.runOnce({ timeout: delay });
  else await reactor.run(waiter === 'timer' ? () => reactor.sleep(delay) : nodeTimer);
  stdout.write('\n');
  return core.now();
}

/** How long after resuming an overdue wait ends. Restarted, it would take most of `DELAY`. */
async function lateness(input, options) {
  const program = startProgram(waitLong, { input: { ...input, delay: DELAY }, ...options });
  await program.output(/waiting/);
  await sleep(100);
  program.child.kill('SIGSTOP');
  await sleep(DELAY);
  program.child.kill('SIGCONT');
  const resumed = Number(process.hrtime.bigint()) / 1e6;
  return (await resultOf(program)) - resumed;
}

describe.each(POLLERS)('%s', (poller) => {
  test('every kind of overdue wait ends on resuming, with no fd to spare', async () => {
    const env = { ...process.env, PSELECT_POLLER: poller };
    const late = await Promise.all([
      ...['timer', "Node's timer", 'runOnce'].map((waiter) => lateness({ poller, waiter })),
      lateness({ waiter: 'flag' }, { nodeFlags: ['--import', 'pselect/register'], env }),
    ]);
    expect(late.filter((milliseconds) => milliseconds > DELAY * 0.75)).toEqual([]);
  });

  test('deadlines that were cancelled end no later wait, and leave no handle', async () => {
    const result = await inChild(
      ({ Reactor, core }, poller) => {
        const reactor = new Reactor({ poller });
        const busy = reactor.onWritable(core.socketpair()[0], () => undefined);
        for (let delay = 100; delay < 300; delay += 30) {
          const timer = reactor.setTimeout(() => undefined, delay);
          reactor.runOnce();
          timer.close();
        }
        busy.close();
        const last = reactor.setTimeout(() => undefined, 500);
        reactor.runOnce();
        return [last.closed, reactor.handles()];
      },
      { input: poller },
    );
    expect(result).toEqual([true, []]);
  });
});
