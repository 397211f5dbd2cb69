import { expect, test } from '@jest/globals';
import { inChild } from '#test/child';

/** Runs `body` with a reactor, and gives the messages of its warnings about options. */
function warningsOf(body) {
  const program = `async (kit) => {
    const messages = [];
    process.on('warning', ({ code, message }) => code === 'PSELECT_UNKNOWN_OPTION' && messages.push(message));
    const reactor = new kit.Reactor();
    await reactor.run(async () => { await (${body})(kit, reactor); reactor.stop(); });
    reactor.close();
    await new Promise(setImmediate);
    return messages;
  }`;
  return inChild(program, { nodeFlags: ['--no-warnings'] });
}

test('an unknown option gives one warning, with the nearest name', async () => {
  const messages = await warningsOf(async (api, reactor) => {
    for (let i = 0; i < 3; i++) await reactor.sleep(0, { singal: 1 });
    await api.bindDatagram(reactor, { port: 0, prot: 1 });
    const { pty } = api.spawn(reactor, 'cat', { pty: { cols: 100 }, detach: true });
    pty.setMode({ baudrate: 9600 });
    const server = await api.listen(reactor, {
      port: 0,
      maxConns: 1,
      proxyProtocol: { timeOut: 1 },
    });
    const conn = await api.connect(reactor, { ...server.address, idletimeout: 1 });
    api.lines(conn, { delimeter: '\r' });
    conn.readLine({ maxLen: 1 }).catch(() => undefined);
    api
      .connect(reactor, { ...server.address, tls: { serverName: 'a', minVersion: 'TLSv1.3' } })
      .catch(() => undefined);
    new api.Reactor({ trace: { max: 1 } }).close();
  });
  expect(messages).toEqual(
    [
      ['sleep', 'singal', 'signal'],
      ['bindDatagram', 'prot', 'port'],
      ["spawn's pty", 'cols', 'columns'],
      ['spawn', 'detach', 'detached'],
      ['setMode', 'baudrate', 'baudRate'],
      ['listen', 'maxConns', 'maxConnections'],
      ["listen's proxyProtocol", 'timeOut', 'timeout'],
      ['connect', 'idletimeout', 'idleTimeout'],
      ['lines', 'delimeter', 'delimiter'],
      ['readLine', 'maxLen', 'maxLength'],
      ["connect's tls", 'serverName', 'servername'],
      ["Reactor's trace", 'max', 'maxEvents'],
    ].map(
      ([owner, name, nearest]) =>
        `${owner} has no option '${name}', and ignores it; the nearest is '${nearest}'`,
    ),
  );
});

test('undefined values, our own results, instances and getters that throw give none', async () => {
  const messages = await warningsOf(async (api, reactor) => {
    await reactor.sleep(0, { absent: undefined });
    await reactor.sleep(0, {
      get trap() {
        throw new Error('not to be seen');
      },
    });
    const server = await api.bindDatagram(reactor, { port: 0 });
    await (await api.bindDatagram(reactor, { family: 'ipv4' })).connect({ ...server.address });
    await api.bindDatagram(reactor, {
      fd: api.core.socketpair(api.core.SOCK_DGRAM)[0],
      name: 'activated',
    });
    const { pty } = api.spawn(reactor, 'cat', { pty: true });
    pty.resize(
      new (class Screen {
        rows = 1;
        columns = 1;
        isTTY = true;
      })(),
    );
  });
  expect(messages).toEqual([]);
});
