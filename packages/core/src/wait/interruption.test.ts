import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { INTERRUPTED } from '../index';

test('a pending signal stays blocked with a null sigmask, and ends a wait that unblocks it', async () => {
  const result = await inChild(({ core, require }) => {
    const raise = require('koffi').load(null).func('int raise(int)');
    const relay = new core.SignalRelay().add('SIGUSR2');
    const maskBefore = [...core.getSignalMask()];
    const set = new core.FdSet([core.eventfd()]);
    const brief = { seconds: 0, nanoseconds: 1e6 };
    raise(core.signalNumber('SIGUSR2'));

    const withNull = [core.pselect(0, null, null, null, brief, null), relay.take()];
    const withBlocking = [
      core.pselect(0, null, null, null, brief, core.SigSet.full()),
      relay.take(),
    ];
    // Were the mask changed before the wait, the handler would run first and this would hang.
    const withEmpty = [
      core.pselect(set.nfds, set, null, null, null, new core.SigSet()),
      relay.take().signal,
    ];
    const maskAfter = [...core.getSignalMask()];
    return { withNull, withBlocking, withEmpty, members: [...set].length, maskBefore, maskAfter };
  });
  expect(result).toEqual({
    withNull: [0, null],
    withBlocking: [0, null],
    withEmpty: [INTERRUPTED, 'SIGUSR2'],
    members: 1,
    maskBefore: [12],
    maskAfter: [12],
  });
});

test('a signal handler makes every blocking call give INTERRUPTED', async () => {
  const { results, members } = await inChild(({ core, require }) => {
    const libc = require('koffi').load(null);
    const ualarm = libc.func('uint ualarm(uint, uint)');
    const blocking = (fd) => (core.fcntl(fd, core.F_SETFL, 0), fd);
    const chunk = Buffer.alloc(65536);
    const [empty, full] = [core.pipe()[0], core.pipe()[1]];
    while (core.write(full, chunk) !== core.WOULD_BLOCK);
    const [idle, crowded] = ['idle', 'crowded'].map((name) => {
      const fd = core.socket(core.AF_UNIX);
      core.bind(fd, { path: `\0pselect-${require('node:crypto').randomUUID()}-${name}` });
      core.listen(fd, 0);
      return fd;
    });
    core.connect(core.socket(core.AF_UNIX), core.getsockname(crowded));

    process.on('SIGALRM', () => {});
    // Node asks for SA_RESTART, which would hide the interruption from all but the waits.
    libc.func('int siginterrupt(int, int)')(core.signalNumber('SIGALRM'), 1);
    ualarm(2000, 2000);
    const set = new core.FdSet([empty]);
    const results = [
      core.pselect(set.nfds, set),
      core.select(set.nfds, set),
      core.read(blocking(empty), chunk),
      core.write(blocking(full), chunk),
      core.writev(full, [chunk]),
      core.accept(blocking(idle)),
      core.connect(blocking(core.socket(core.AF_UNIX)), core.getsockname(crowded)),
    ];
    ualarm(0, 0);
    return { results, members: [...set].length };
  });
  expect(results).toEqual(Array(7).fill(INTERRUPTED));
  expect(members).toBe(1);
});

test('an interrupted select reports the time left', async () => {
  const { result, timeout } = await inChild(({ core, require }) => {
    const ualarm = require('koffi').load(null).func('uint ualarm(uint, uint)');
    process.on('SIGALRM', () => {});
    ualarm(2000, 2000);
    const timeout = { seconds: 100, microseconds: 0 };
    const result = core.select(0, null, null, null, timeout);
    ualarm(0, 0);
    return { result, timeout };
  });
  expect(result).toBe(INTERRUPTED);
  expect(timeout.seconds).toBeGreaterThan(0);
  expect(timeout.seconds).toBeLessThan(100);
});
