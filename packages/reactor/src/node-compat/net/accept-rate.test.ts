import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

/** Has 20 clients wait in the backlog while `busy` fds are always ready, and logs what follows. */
function arrivals(input) {
  const program = async ({ core, require }, { busy, closeAt }) => {
    const { reactor } = require('pselect/register');
    const server = require('node:net').createServer().listen(0, '127.0.0.1');
    await require('node:events').once(server, 'listening');
    const handles = Array.from({ length: busy }, () =>
      reactor.onWritable(core.eventfd(), () => {}),
    );
    for (let i = 0; i < 20; i++) {
      const client = core.socket(core.AF_INET);
      core.connect(client, { host: '127.0.0.1', port: server.address().port });
      core.pselect(client + 1, null, new core.FdSet([client]));
    }
    let log = '';
    let count = 0;
    handles.push(reactor.onBeforeWait(() => (log += ' ')));
    server.on('connection', (socket) => {
      log += 'c';
      process.nextTick(() => (log += 't'));
      socket.destroy();
      if (++count === closeAt) server.close();
    });
    await require('node:events').once(server, 'close');
    for (const handle of handles) handle.close();
    return log.trim().split(/ +/);
  };
  return inChild(program, { input, nodeFlags: ['--import', 'pselect/register'] });
}

test('a quiet turn accepts one client, as libuv does', async () => {
  expect(await arrivals({ busy: 10, closeAt: 20 })).toEqual(Array(20).fill('ct'));
});

test('a busy turn accepts more, and runs the ticks of each before the next', async () => {
  expect(await arrivals({ busy: 40, closeAt: 20 })).toEqual(Array(4).fill('ct'.repeat(5)));
});

test('a server that is closed during a busy turn accepts no more', async () => {
  expect(await arrivals({ busy: 40, closeAt: 2 })).toEqual(['ctct']);
});
