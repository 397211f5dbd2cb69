import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { testWith } from '#test/tools';

test('sigqueue refuses what would signal a group or lose part of the value', async () => {
  const errors = await inChild(({ core }) =>
    [
      [0, 'SIGURG'],
      [process.pid, 'SIGNONE'],
      [process.pid, 'SIGURG', 2 ** 31],
      [process.pid, 'SIGURG', '7'],
    ].map((args) => {
      try {
        return core.sigqueue(...args);
      } catch (error) {
        return `${error.name} ${error.message.split(' ')[0]}`;
      }
    }),
  );
  expect(errors).toEqual([
    'RangeError pid',
    'RangeError signal',
    'RangeError value',
    'TypeError value',
  ]);
});

testWith('prlimit', 'util-linux')(
  'with the queue full, sigqueue would block and a standard signal still arrives',
  async () => {
    const program = ({ core, require }) => {
      const relay = new core.SignalRelay().add('SIGRTMIN').add('SIGHUP');
      require('node:child_process').execSync(`prlimit --sigpending=0 --pid ${process.pid}`);
      const full = core.sigqueue(process.pid, 'SIGRTMIN') === core.WOULD_BLOCK;
      process.kill(process.pid, 'SIGHUP');
      core.pselect(0, null, null, null, null, relay.waitMask);
      return [full, relay.take().signal];
    };
    expect(await inChild(program)).toEqual([true, 'SIGHUP']);
  },
);
