import { expect } from '@jest/globals';
import { traced } from '#test/strace';
import { testWith } from '#test/tools';

/** How many of the last 160 turns' calls could not sleep, and how many could. */
async function callsOf(load) {
  const program = ({ createPoller, READABLE, WRITABLE, core, require }, load) => {
    const poller = createPoller('flat');
    poller.watch(core.socketpair()[0], load === 'busy' ? WRITABLE : READABLE);
    for (let turn = -32; turn < 160; turn++) {
      if (turn === 0) require('node:fs').existsSync('trace-marker');
      poller.wait({ seconds: 0, nanoseconds: 1000 }, null, () => undefined);
    }
  };
  const { code, trace } = await traced(program, ['-e', 'trace=pselect6,%file'], { input: load });
  expect(code).toBe(0);
  const timeouts = trace.split('trace-marker')[1].match(/(?<=NULL, \{tv_sec=0, tv_nsec=)\d+/g);
  const looks = timeouts.filter((nanoseconds) => nanoseconds === '0').length;
  return { looks, waits: timeouts.length - looks };
}

testWith('strace')('with an fd always ready, a look replaces each wait', async () => {
  expect(await callsOf('busy')).toEqual({ looks: 160, waits: 0 });
});

testWith('strace')('with none ever ready, few calls are wasted on looks', async () => {
  expect(await callsOf('idle')).toEqual({ looks: 10, waits: 160 });
});
