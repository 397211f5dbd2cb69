// What a turn costs, in things that can be counted.
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { traced } from '#test/strace';
import { testWith } from '#test/tools';

// V8's helper threads would wake the loop, and finish optimising at no fixed point.
// Its memory reducer would wake it after eight seconds, on a path that is not optimised yet.
const QUIET_V8 = ['--single-threaded', '--no-memory-reducer'];
const NO_COMPILERS = ['--no-opt', '--no-maglev', '--no-sparkplug'];

test('an idle loop takes no turns, whatever it is waiting for', async () => {
  const turns = await inChild(
    async ({ Reactor, core, require }) => {
      const reactor = new Reactor();
      const nothing = () => undefined;
      const [near, far] = core.socketpair();
      reactor.onReadable(near, nothing);
      reactor.onWritable(far, nothing).pause();
      reactor.onSignal('SIGUSR2', nothing);
      reactor.setInterval(nothing, 1e7);
      reactor.defer(() => new Promise(nothing));
      require('node:net').createServer().listen(0, '127.0.0.1').unref();
      setInterval(nothing, 1e7).unref();
      return reactor.run(async () => {
        // Node's start-up leaves it a few rounds of work.
        for (let i = 0; i < 10; i++) await new Promise(setImmediate);
        await reactor.sleep(0);
        let turns = 0;
        reactor.onAfterWait(() => turns++);
        await reactor.sleep(300);
        return turns;
      });
    },
    { nodeFlags: QUIET_V8 },
  );
  expect(turns).toBe(1);
});

testWith('strace')('a turn with nothing else to do makes one system call', async () => {
  const { code, trace } = await traced(
    async ({ Reactor, core, require }) => {
      const { existsSync } = require('node:fs');
      const reactor = new Reactor();
      let turns = 0;
      reactor.setTimeout(() => undefined, 1e7);
      reactor.onWritable(core.socketpair()[0], () => {
        if (++turns === 100 || turns === 200) existsSync('trace-marker');
        if (turns === 200) reactor.stop();
      });
      await reactor.run();
    },
    // Reading the clock is a system call only on machines with no vDSO for it.
    // V8 asks for memory whenever its heap happens to cross a page.
    ['-e', 'trace=!clock_gettime,%memory'],
    { nodeFlags: [...QUIET_V8, ...NO_COMPILERS] },
  );
  expect(code).toBe(0);
  const [, between] = trace.split(/^.*"trace-marker".*$/m);
  expect(between.match(/^\w+(?=\()/gm)).toEqual(Array(100).fill('pselect6'));
});

/** Bytes allocated in a turn, once the code is warm. */
function bytesPerTurn(load) {
  const measure = async ({ Reactor, core, require }, load) => {
    const TURNS = 10_000;
    const spaces = require('node:v8').getHeapSpaceStatistics;
    const used = () => spaces().find((it) => it.space_name === 'new_space').space_used_size;
    const reactor = new Reactor();
    const [near, far] = core.socketpair();
    const byte = new Uint8Array(1);
    const nothing = () => undefined;
    if (load === 'timers') {
      // The timer queue makes each of its 1,024 slots when a deadline first falls in it.
      const timers = Array.from({ length: 8192 }, (_, i) => reactor.setTimeout(nothing, i / 2));
      reactor.runOnce({ timeout: 0 });
      for (const timer of timers) timer.close();
      reactor.setInterval(nothing, 0);
    }
    if (load === 'a signal watcher') reactor.onSignal('SIGHUP', nothing);
    // From Node 22 on, looking at the caller's async context allocates.
    const hook = parseInt(process.versions.node) < 22 ? () => reactor.defer(nothing) : nothing;
    if (load === 'hooks') reactor.onBeforeWait(hook);
    if (load === 'a Node timer') setTimeout(nothing, 1e7).unref();
    let [turns, before] = [0, 0];
    const spells = [];
    core.write(far, byte);
    reactor.onReadable(near, () => {
      core.read(near, byte);
      core.write(far, byte);
      if (++turns % TURNS !== 0) return;
      spells.push(used() - before);
      globalThis.gc({ type: 'minor' });
      before = used();
      // Node 24 allocates until the second of its optimising compilers has run.
      if (turns === 20 * TURNS) reactor.stop();
    });
    await reactor.run();
    // A path that is first taken late sends V8 back to code that allocates, for part of one spell.
    const median = spells.slice(-9).sort((a, b) => a - b)[4];
    // The readings themselves allocate a few kilobytes, and more on newer Nodes.
    return Math.floor(median / TURNS);
  };
  // The young generation is large enough that nothing is collected between two readings.
  const nodeFlags = [
    ...QUIET_V8,
    '--expose-gc',
    '--min-semi-space-size=64',
    '--max-semi-space-size=64',
  ];
  return inChild(measure, { input: load, nodeFlags });
}

test.each(['fds alone', 'hooks', 'a Node timer', 'timers', 'a signal watcher'])(
  'a turn allocates nothing, with %s',
  async (load) => {
    expect(await bytesPerTurn(load)).toBe(0);
  },
);
