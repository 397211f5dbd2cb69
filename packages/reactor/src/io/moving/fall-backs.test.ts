import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';
import { refusing } from '#test/refusing';

/** Sends a file through a relay, and then both kinds of transfer to a peer that stops reading. */
async function relay({ Connection, Reactor, core, require }, hardship) {
  const fs = require('node:fs');
  const length = 4 << 20;
  const fd = fs.openSync(process.execPath);
  const expected = Buffer.alloc(length);
  fs.readSync(fd, expected, 0, length, 0);
  const reactor = new Reactor();
  const pair = () => core.socketpair().map((end) => new Connection(reactor, end));
  const [[client, source], [target, server], [doomed, deaf]] = [pair(), pair(), pair()];
  let signals = 0;
  if (hardship === 'SIGPIPE') reactor.onSignal('SIGPIPE', () => signals++);
  if (hardship === 'no fds') core.setFdLimit(core.dup(fd) + 1);

  const intact = await reactor.run(async () => {
    // None is awaited, so a peer's fault must not be an unhandled rejection.
    source.pipeTo(target);
    client.sendFile(fd, { length });
    const received = await server.readExactly(length);
    for (const { fd } of [server, deaf]) core.shutdown(fd, 0);
    client.sendFile(fd, { length });
    doomed.sendFile(fd, { length });
    while (!target.closed || !doomed.closed) await reactor.sleep(1);
    await reactor.sleep(1);
    return received.equals(expected);
  });
  reactor.close();
  return { intact, signals, codes: [target.error.code, doomed.error.code] };
}

test.each([
  ['nothing is in the way', () => ({})],
  ['splice is refused', () => ({ wrapper: refusing('splice') })],
  ['sendfile is missing', () => ({ wrapper: refusing('sendfile', 'ENOSYS') })],
  ['SIGPIPE is watched', () => ({ input: 'SIGPIPE' })],
  ['no fd is left', () => ({ input: 'no fds' })],
])('bytes arrive, and a broken peer is contained, when %s', async (_, options) => {
  expect(await inChild(relay, options())).toEqual({
    intact: true,
    signals: 0,
    codes: ['EPIPE', 'EPIPE'],
  });
});
