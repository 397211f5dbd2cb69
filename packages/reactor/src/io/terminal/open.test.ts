import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { start } from '#test/child';
import { trackFds } from '#test/fds';
import { testWith } from '#test/tools';
import { newReactor } from '../../loop/fixtures/resources';
import { textOf } from '../../process/child/fixtures/children';
import { openTerminal } from './open';

const testWithSocat = testWith('socat');
const stty = (path) => execFileSync('stty', ['-aF', path], { encoding: 'utf8' }).split(/[;\s]+/);

async function cable() {
  const socat = start('sh', ['-c', 'exec socat -d -d pty pty 2>&1']);
  const [, near, far] = await socat.output(/PTY is (\S+)[^]*PTY is (\S+)[^]*starting data/);
  return { near, far, unplug: () => process.kill(socat.pid, 'SIGKILL') };
}

testWithSocat('stty sees the settings', async () => {
  const { near } = await cable();
  const options = { baudRate: 115200, stopBits: 2, flowControl: 'hardware' };
  const port = await openTerminal(newReactor(), near, options);
  const raw = ['-icanon', '-echo', '-opost', '-ixon', 'clocal'];
  expect(stty(near)).toEqual(expect.arrayContaining(['115200', 'cstopb', 'crtscts', ...raw]));
  port.setMode({ baudRate: 250000 }).setMode({ baudRate: 300, flowControl: 'software' });
  port.setMode({ raw: false });
  expect(stty(near)).toEqual(expect.arrayContaining(['300', 'ixon', '-crtscts', 'icanon']));
});

testWithSocat('every byte crosses unchanged, and unplugging ends the connection', async () => {
  const { near, far, unplug } = await cable();
  const reactor = newReactor();
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  await reactor.run(async () => {
    const port = await openTerminal(reactor, near);
    (await openTerminal(reactor, far)).write(bytes);
    let got = Buffer.alloc(0);
    while (got.length < bytes.length) got = Buffer.concat([got, await port.read()]);
    expect(got).toEqual(bytes);
    unplug();
    expect(await textOf(port)).toBe('');
  });
});

testWithSocat('settings that the driver drops are named, and nothing changes', async () => {
  const { near } = await cable();
  const reactor = newReactor();
  const [before, leftOpen] = [stty(near), trackFds()];
  const opening = openTerminal(reactor, near, { baudRate: 300, dataBits: 7, parity: 'even' });
  await expect(opening).rejects.toThrow('did not take dataBits 7, parity even');
  expect([stty(near), leftOpen()]).toEqual([before, []]);
});

test('a file that is no terminal is refused, and closed', async () => {
  const reactor = newReactor();
  const leftOpen = trackFds();
  await expect(openTerminal(reactor, '/dev/null')).rejects.toThrow('ENOTTY /dev/null');
  expect(leftOpen()).toEqual([]);
});
