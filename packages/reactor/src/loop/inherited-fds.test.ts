import { closeSync, openSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { F_GETFL, F_SETFL, fcntl, pipe } from '@pselect/core';
import { inChild, resultOf, root, start, startProgram } from '#test/child';
import { testWith } from '#test/tools';
import { own, poke } from './fixtures/resources';

async function readStdin({ Reactor, core }) {
  const reactor = new Reactor();
  const buffer = Buffer.alloc(100);
  let text = '';
  const watcher = reactor.onReadable(0, () => {
    const count = core.read(0, buffer);
    if (count === 0) watcher.close();
    if (count > 0) text += buffer.toString('utf8', 0, count);
  });
  await reactor.run();
  return text;
}

test.each([`${root}LICENSE`, '/dev/null'])('stdin from %s is read to its end', async (path) => {
  const fd = openSync(path, 'r');
  const text = inChild(readStdin, { stdio: [fd, 'pipe', 'pipe'] });
  closeSync(fd);
  expect(await text).toBe(readFileSync(path, 'utf8'));
});

test('stdin from a pipe is read to its end', async () => {
  const wrapper = ['sh', '-c', 'echo piped | "$@"', 'sh'];
  expect(await inChild(readStdin, { wrapper })).toBe('piped\n');
});

testWith('python3')('stdin from a tty is read to its end', async () => {
  const onTty = `import os, subprocess, sys
master, slave = os.openpty()
os.write(master, b'typed\\n\\x04')
sys.exit(subprocess.call(sys.argv[1:], stdin=slave))`;
  expect(await inChild(readStdin, { wrapper: ['python3', '-c', onTty] })).toBe('typed\n');
});

test.each([
  ['normally', 0],
  ['by throwing', 1],
])('inherited fds keep their flags, in use and after exiting %s', async (_, code) => {
  const [readEnd, writeEnd] = pipe().map(own);
  const flags = () => [readEnd, writeEnd].map((fd) => fcntl(fd, F_GETFL));
  for (const fd of [readEnd, writeEnd]) fcntl(fd, F_SETFL, 0);
  const before = flags();
  poke(writeEnd);
  const { exited } = startProgram(
    async ({ Reactor, core }, fail) => {
      const reactor = new Reactor();
      await reactor.run(async () => {
        await Promise.all([reactor.readable(0), reactor.writable(1)]);
        // Node restores the flags of stdio at exit, which would hide a change.
        console.error(JSON.stringify([0, 1].map((fd) => core.fcntl(fd, core.F_GETFL))));
        if (fail) throw new Error('on purpose');
      });
    },
    { input: code, stdio: [readEnd, writeEnd, 'pipe'] },
  );
  const end = await exited;
  expect([end.code, JSON.parse(end.stderr.split('\n')[0]), flags()]).toEqual([
    code,
    before,
    before,
  ]);
});

test("a reactor's own fds are close-on-exec, and close() releases them", async () => {
  const program = startProgram(async ({ Reactor, core }) => {
    const openFds = () => [...Array(200).keys()].filter((fd) => core.isOpen(fd));
    // libuv opens a spare fd with its first stream.
    new Reactor().close();
    const before = openFds();
    const reactor = new Reactor();
    await reactor.run(() => reactor.sleep(0));
    const added = () => openFds().filter((fd) => !before.includes(fd));
    const flags = new Set(added().map((fd) => core.fcntl(fd, core.F_GETFD)));
    reactor.close();
    return { flags: [...flags], left: added() };
  });
  expect(await resultOf(program)).toEqual({ flags: [1], left: [] });
});

test.each(['pselect', 'pselect/register'])('loading %s leaves stdin blocking', async (entry) => {
  const flags = "/flags:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/fdinfo/0', 'utf8'))[1]";
  const { stdout } = await start(process.execPath, ['--import', entry, '--print', flags]).exited;
  expect(stdout).toMatch(/^\d+\n$/);
  expect(parseInt(stdout, 8) & 0o4000).toBe(0);
});
