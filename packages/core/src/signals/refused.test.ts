// The relay where the kernel will not queue a signal for a thread.
import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { refusing } from '#test/refusing';
import { testWith } from '#test/tools';

function watchRealTime({ core }) {
  try {
    new core.SignalRelay().add('SIGRTMIN');
    return 'watched';
  } catch ({ message }) {
    return { message, mask: [...core.getSignalMask()] };
  }
}

test.each(['EPERM', 'EAGAIN'])('a forward refused with %s arrives all the same', async (error) => {
  const program = async ({ core, require }) => {
    const fs = require('node:fs');
    const tgkill = require('koffi').load(null).func('int tgkill(int, int, int)');
    const status = (thread) => fs.readFileSync(`/proc/self/task/${thread}/status`, 'utf8');
    const takesSighup = (thread) => /SigBlk:\s*\w+[02468ace]\n/.test(status(thread));
    let heard = 0;
    process.on('SIGHUP', () => heard++);
    const relay = new core.SignalRelay().add('SIGHUP');
    tgkill(process.pid, Number(fs.readdirSync('/proc/self/task').find(takesSighup)), 1);
    core.pselect(0, null, null, null, null, relay.waitMask);
    while (heard === 0) await new Promise(setImmediate);
    return { code: relay.take().code, heard };
  };
  const SI_TKILL = -6;
  const wrapper = refusing('rt_tgsigqueueinfo', error);
  expect(await inChild(program, { wrapper })).toEqual({ code: SI_TKILL, heard: 1 });
});

test('a real-time signal that cannot be kept in order names the refused call', async () => {
  expect(await inChild(watchRealTime, { wrapper: refusing('rt_tgsigqueueinfo') })).toEqual({
    message: expect.stringMatching(/^rt_tgsigqueueinfo EPERM: cannot watch SIGRTMIN/),
    mask: [],
  });
});

testWith('prlimit', 'util-linux')('a full queue names the limit', async () => {
  expect(await inChild(watchRealTime, { wrapper: ['prlimit', '--sigpending=0'] })).toEqual({
    message: expect.stringContaining('RLIMIT_SIGPENDING'),
    mask: [],
  });
});
