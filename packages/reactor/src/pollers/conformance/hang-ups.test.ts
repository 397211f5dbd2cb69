// A hang-up that no watcher asked about is not the end of an fd.
import { expect, jest } from '@jest/globals';
import * as core from '@pselect/core';
import { start } from '#test/child';
import { testWith } from '#test/tools';
import { nothing, own } from '../../loop/fixtures/resources';
import { addCrowd, forEachPoller, settle } from '../fixtures/pollers';

forEachPoller((createReactor) => {
  // A TCP socket counts as hung up until it connects.
  testWith('python3')('priority data is seen after a hang-up has passed', async () => {
    const reactor = addCrowd(createReactor());
    const fd = own(core.socket(core.AF_INET));
    const handler = jest.fn();
    reactor.onExceptional(fd, handler);
    settle(reactor);
    const timer = reactor.setTimeout(nothing, 20);
    reactor.runOnce();
    expect([timer.closed, handler.mock.calls]).toEqual([true, []]);

    const script = `import socket
server = socket.create_server(('127.0.0.1', 0))
print(server.getsockname()[1], flush=True)
server.accept()[0].send(b'!', socket.MSG_OOB)`;
    const server = start('python3', ['-c', script]);
    const [port] = await server.output(/\d+\n/);
    core.connect(fd, { host: '127.0.0.1', port: Number(port) });
    await server.exited;
    reactor.runOnce({ timeout: 5000 });
    expect(handler.mock.calls).toEqual([[fd]]);
  });
});
