// No poller may sleep through a signal, or let a busy loop hide one.
import { describe, expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { POLLERS } from '../fixtures/pollers';

/** Sends each signal just before a wait, once the last has been handled. */
async function exchange({ Reactor, core }, { poller, load }) {
  const reactor = new Reactor({ poller });
  const nothing = () => undefined;
  const [near, far] = core.socketpair();
  const counts = { sent: 0, handled: 0, values: [] };
  if (load.includes('crowd'))
    for (let i = 0; i < 100; i++) reactor.onReadable(core.dup(far), nothing);
  if (load.includes('busy fd')) reactor.onWritable(near, nothing);
  if (load.includes('zero timer')) reactor.setInterval(nothing, 0);
  if (load.includes('taking turns')) {
    // Each is ready too seldom to leave its parking place, and yet one always is.
    const pairs = Array.from({ length: 100 }, () => core.socketpair());
    const byte = new Uint8Array(1);
    pairs.forEach(([fd], i) =>
      reactor.onReadable(fd, () => core.read(fd, byte) + core.write(pairs[(i + 1) % 100][1], byte)),
    );
    core.write(pairs[0][1], byte);
  }

  reactor.onSignal('SIGHUP', () => counts.handled++);
  reactor.onSignal('SIGRTMIN+1', ({ value }) => counts.values.push(value) === 3 && reactor.close());
  const sender = reactor.onBeforeWait(() => {
    if (counts.handled === 100) {
      sender.close();
      for (const value of [1, 2, 3]) core.sigqueue(process.pid, 'SIGRTMIN+1', value);
    } else if (counts.sent === counts.handled) {
      counts.sent++;
      process.kill(process.pid, 'SIGHUP');
    }
  });
  await reactor.run();
  return counts;
}

describe.each(POLLERS)('%s', (poller) => {
  test.each(['nothing', 'a quiet crowd', 'a busy fd', 'a zero timer', 'fds taking turns'])(
    'signals sent just before the wait arrive beside %s',
    async (load) => {
      const counts = await inChild(exchange, { input: { poller, load } });
      expect(counts).toEqual({ sent: 100, handled: 100, values: [1, 2, 3] });
    },
  );
});
