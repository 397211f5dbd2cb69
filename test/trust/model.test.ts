// Random programs run against the reactor and a model of its contract, side by side.
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

function agreesWithModel({ Reactor, core, require }, { poller, crowd }) {
  const fc = require('fast-check');
  const assert = require('node:assert');
  const SIGNALS = ['SIGRTMIN+1', 'SIGRTMIN+2'];
  const byte = new Uint8Array(1);

  let time = 0;
  let turn = 0;
  let sent = 0;
  const reactor = new Reactor({ poller, clock: { now: () => time } });
  const idle = Array.from({ length: crowd }, () => core.eventfd());
  for (const fd of idle) reactor.onReadable(fd, () => assert.fail('an idle fd was reported'));
  const queues = SIGNALS.map(() => []);
  for (const [i, signal] of SIGNALS.entries()) {
    reactor.onSignal(signal, ({ value }) => {
      const [expected, then] = queues[i].shift();
      assert.equal(value, expected);
      then();
    });
  }

  function play(script) {
    const open = () => ({ fds: core.socketpair(), full: false });
    const files = Array.from({ length: 3 }, open);
    const entries = [];
    let owed = new Set();
    let ready = new Set();
    let lastTimer;

    const isReady = (entry) =>
      entry.file ? entry.writes || entry.file.full : entry.deadline <= time;
    const isLive = (entry) => !entry.closed && !entry.paused;
    function add(entry, inner, register) {
      entry.id = entries.push(entry);
      entry.handle = register(() => {
        assert(isLive(entry), 'called while closed or paused');
        assert(ready.delete(entry), 'called twice, too early, or for an older event');
        owed.delete(entry);
        if (!entry.file) {
          const order =
            lastTimer && (entry.deadline - lastTimer.deadline || entry.id - lastTimer.id);
          assert(!(order < 0), 'timers out of order');
          entry.closed = true;
          lastTimer = entry;
        }
        inner.splice(0).forEach(act);
      });
    }
    function change(entry, method, state) {
      if (!entry?.handle[method]) return;
      entry.handle[method]();
      Object.assign(entry, state);
      if (!isLive(entry)) owed.delete(entry);
    }
    function act({ kind, n, inner = [] }) {
      const file = files[n % files.length];
      const entry = entries[n % entries.length];
      const [near, far] = file.fds;
      if (kind === 'read') add({ file }, [...inner], (call) => reactor.onReadable(near, call));
      if (kind === 'write')
        add({ file, writes: true }, [...inner], (call) => reactor.onWritable(near, call));
      if (kind === 'timer')
        add({ deadline: time + (n % 4) }, [...inner], (call) => reactor.setTimeout(call, n % 4));
      if (kind === 'pause') change(entry, 'pause', { paused: true });
      if (kind === 'resume') change(entry, 'resume', { paused: false });
      if (kind === 'close') change(entry, 'close', { closed: true });
      if (kind === 'fill' && !file.full) file.full = core.write(far, byte) === 1;
      if (kind === 'drain' && file.full) file.full = core.read(near, byte) !== 1;
      if (kind === 'reuse') {
        for (const each of entries) if (each.file === file) change(each, 'close', { closed: true });
        file.fds.forEach((fd) => core.close(fd));
        files[n % files.length] = open();
      }
      if (kind === 'signal') {
        queues[n % 2].push([++sent, () => inner.forEach(act)]);
        core.sigqueue(process.pid, SIGNALS[n % 2], sent);
      }
    }
    function takeTurn() {
      turn++;
      lastTimer = undefined;
      ready = new Set(entries.filter(isReady));
      const due = [...ready].filter(isLive);
      owed = new Set(due);
      reactor.runOnce({ timeout: 0 });
      // A wait may end early for a signal or for parked fds, but no watcher is passed over for long.
      for (const entry of owed)
        assert(entry.file && (entry.missed = -~entry.missed) < 3, `missed in turn ${turn}`);
      for (const entry of due) if (!owed.has(entry)) entry.missed = 0;
    }

    try {
      for (const step of script) {
        if (step.kind === 'tick') time++;
        // Enough turns for quiet fds to be parked.
        const turns = { turn: 1, tick: 1, rest: 35 }[step.kind] ?? 0;
        for (let i = 0; i < turns; i++) takeTurn();
        act(step);
      }
      const deadline = Date.now() + 10_000;
      while (queues.flat().length > 0) {
        assert(Date.now() < deadline, 'a signal was lost');
        takeTurn();
      }
    } finally {
      for (const { handle } of entries) handle.close();
      for (const fd of files.flatMap(({ fds }) => fds)) core.close(fd);
    }
  }

  const kinds = 'read read write timer pause resume close fill fill drain reuse signal'.split(' ');
  const action = (more, rest) =>
    fc.record({ kind: fc.constantFrom(...kinds, ...more), n: fc.nat(23), ...rest });
  const step = action(['turn', 'turn', 'tick', 'rest'], {
    inner: fc.array(action([]), { maxLength: 4 }),
  });
  const scripts = fc.array(step, { maxLength: 50, size: 'max' });
  const report = fc.check(fc.property(scripts, play), { seed: 1, numRuns: 60 });
  reactor.close();
  return report.failed ? `${report.errorInstance}\n${fc.defaultReportMessage(report)}` : 'agrees';
}

const cases = ['parking', 'flat', 'ppoll', 'epoll'].flatMap((poller) => [
  { poller, crowd: 0 },
  { poller, crowd: 70 },
]);

test.each(cases)('$poller keeps the contract among $crowd idle fds', async (input) => {
  expect(await inChild(agreesWithModel, { input })).toBe('agrees');
});
