import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, expect, test } from '@jest/globals';
import { inChild, start } from '#test/child';
import { testWith } from '#test/tools';

const withPython = testWith('python3');
const directory = mkdtempSync(`${tmpdir()}/systemd-`);
afterAll(() => rmSync(directory, { recursive: true }));

/** Opens two listeners as fds 3 and 4, and becomes the service. */
const LAUNCHER = `
import os, socket, sys
listeners = [socket.create_server(('127.0.0.1', 0)) for _ in range(2)]
for fd, listener in enumerate(listeners, 3):
    os.dup2(listener.fileno(), fd)
    os.set_inheritable(fd, True)
os.environ.update(LISTEN_PID=str(os.getpid()), LISTEN_FDS='2', LISTEN_FDNAMES='web:admin')
os.execv(sys.argv[1], sys.argv[1:])`;

/** Prints a number of notifications. It stalls after the first, so that its queue fills. */
const MANAGER = `
import socket, sys, time
manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
manager.bind(sys.argv[1].replace('@', chr(0)))
print('bound', flush=True)
for count in range(int(sys.argv[2])):
    print(manager.recv(4096).decode())
    if count == 0:
        time.sleep(0.1)`;

withPython('activated sockets are named, taken once, kept from children, and serve', async () => {
  const program = async ({ Reactor, activatedSockets, connect, listen, core }) => {
    // Node has set the flag by itself, but only on the lowest fds.
    core.fcntl(4, core.F_SETFD, 0);
    const sockets = activatedSockets();
    const reactor = new Reactor();
    const server = await listen(reactor, { fd: sockets[1].fd }, (conn) => conn.end('hello'));
    const reply = await reactor.run(async () => (await connect(reactor, server.address)).read());
    return {
      sockets,
      reply: String(reply),
      flags: sockets.map(({ fd }) => core.fcntl(fd, core.F_GETFD)),
      left: [...activatedSockets(), ...Object.keys(process.env).filter((n) => /^LISTEN_/.test(n))],
    };
  };
  expect(await inChild(program, { wrapper: ['python3', '-c', LAUNCHER] })).toEqual({
    sockets: [
      { fd: 3, name: 'web' },
      { fd: 4, name: 'admin' },
    ],
    reply: 'hello',
    flags: [1, 1],
    left: [],
  });
});

test("another process's variables are passed over, and broken ones are named", async () => {
  const program = ({ activatedSockets }) =>
    [
      { LISTEN_PID: process.ppid, LISTEN_FDS: 1 },
      { LISTEN_FDS: 1 },
      { LISTEN_FDS: 'two' },
      { LISTEN_FDS: 1e9 },
      { LISTEN_FDS: 1, LISTEN_FDNAMES: 'a:b' },
    ].map((variables) => {
      Object.assign(process.env, { LISTEN_PID: process.pid }, variables);
      try {
        return activatedSockets();
      } catch (error) {
        return error.message;
      }
    });
  expect(await inChild(program, { stdio: ['pipe', 'pipe', 'pipe', 'pipe'] })).toEqual([
    [],
    [{ fd: 3, name: 'unknown' }],
    "LISTEN_FDS must be a count of fds, got 'two'",
    "LISTEN_FDS must be the count of fds passed, got '1000000000'",
    "LISTEN_FDNAMES must be one name per fd (1), got 'a:b'",
  ]);
});

for (const [kind, address] of [
  ['path', `${directory}/notify`],
  ['abstract name', `@${directory}`],
]) {
  withPython(`every notification reaches a slow manager by its ${kind}`, async () => {
    const input = ['READY=1\nSTATUS=é', ...Array.from({ length: 600 }, (_, n) => `STATUS=${n}`)];
    const manager = start('python3', ['-X', 'utf8', '-c', MANAGER, address, `${input.length}`]);
    await manager.output(/bound/);
    const env = { ...process.env, NOTIFY_SOCKET: address };
    const program = ({ notifySystemd }, states) => states.every((state) => notifySystemd(state));
    expect(await inChild(program, { input, env })).toBe(true);
    expect((await manager.exited).stdout).toBe(['bound', ...input, ''].join('\n'));
  });
}

test('with no manager it is false, and a bad state or address is an error', async () => {
  const program = ({ notifySystemd }, missing) =>
    [
      ['', 'READY=1'],
      ['', 'ready'],
      ['relative', 'READY=1'],
      [missing, 'READY=1'],
    ].map(([address, state]) => {
      process.env.NOTIFY_SOCKET = address;
      try {
        return notifySystemd(state);
      } catch (error) {
        return error.message;
      }
    });
  expect(await inChild(program, { input: `${directory}/missing` })).toEqual([
    false,
    expect.stringMatching(/^state must be an assignment/),
    expect.stringMatching(/^NOTIFY_SOCKET must be an absolute path/),
    expect.stringContaining(`ENOENT ${directory}/missing`),
  ]);
});

withPython('a later notice needs no free fd, nor a way to the path', async () => {
  const address = `${directory}/kept`;
  const manager = start('python3', ['-c', MANAGER, address, '2']);
  await manager.output(/bound/);
  const program = ({ notifySystemd, core, require }) => {
    notifySystemd('READY=1');
    require('node:fs').rmSync(process.env.NOTIFY_SOCKET);
    core.setFdLimit(3);
    const told = notifySystemd('STOPPING=1');
    core.setFdLimit(64);
    return told;
  };
  expect(await inChild(program, { env: { ...process.env, NOTIFY_SOCKET: address } })).toBe(true);
  expect((await manager.exited).stdout).toBe('bound\nREADY=1\nSTOPPING=1\n');
});

test('from STOPPING=1 on, a manager that has gone is no error', async () => {
  const program = ({ notifySystemd }) => ['STOPPING=1', 'STATUS=bye'].map(notifySystemd);
  const env = { ...process.env, NOTIFY_SOCKET: `${directory}/missing` };
  expect(await inChild(program, { env })).toEqual([false, false]);
});
