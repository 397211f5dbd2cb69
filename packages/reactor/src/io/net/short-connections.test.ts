// What a connection of one request costs, and that the savings lose nothing.
import { expect, test } from '@jest/globals';
import { IPPROTO_TCP, getsockopt, SO_LINGER, SOL_SOCKET } from '@pselect/core';
import { traced } from '#test/strace';
import { testWith } from '#test/tools';
import { connect, listen } from '../../index';
import { next, onLoop, own, reactor } from '../conformance/fixtures/loop';
import { readAll } from '../conformance/fixtures/text';

const TCP_INFO = 11;
const TCPI_SEGS_IN = 140;

async function pair(options) {
  const listener = own(await listen(reactor, { port: 0, ...options }));
  const ends = [
    connect(reactor, { ...listener.address, ...options }),
    next(listener, 'connection'),
  ];
  return (await Promise.all(ends)).map(own);
}

function packetsIn({ fd }) {
  const info = Buffer.alloc(256);
  getsockopt(fd, IPPROTO_TCP, TCP_INFO, info);
  return info.readUInt32LE(TCPI_SEGS_IN);
}

test(
  'the data of end() and the FIN are one packet',
  onLoop(async () => {
    const [client, server] = await pair({ allowHalfOpen: true });
    const before = packetsIn(client);
    server.end('bye');
    expect(String(await readAll(client))).toBe('bye');
    expect(packetsIn(client) - before).toBe(1);
  }),
);

test(
  'the data of end() leaves before a close that resets',
  onLoop(async () => {
    const [client, server] = await pair({ allowHalfOpen: true });
    client.end();
    await readAll(server);
    server.setOption(SOL_SOCKET, SO_LINGER, new Uint8Array(Int32Array.of(1, 0).buffer)).end('bye');
    expect(String(await client.read())).toBe('bye');
  }),
);

testWith('strace')(
  'no accept is wasted, and no write waits after an end() that threw',
  async () => {
    const { code, trace } = await traced(
      async ({ Reactor, listen, connect }) => {
        const reactor = new Reactor();
        await reactor.run(async () => {
          const listener = await listen(reactor, { port: 0 }, (conn) => {
            try {
              conn.end(42);
            } catch {
              conn.write('next');
            }
          });
          await Promise.all(
            [1, 2, 3].map(async () => (await connect(reactor, listener.address)).read()),
          );
          reactor.close();
        });
      },
      ['-e', 'trace=accept4,sendto'],
    );
    expect(code).toBe(0);
    expect(trace.match(/^accept4/gm)).toHaveLength(3);
    expect(trace.match(/"next", 4, MSG_DONTWAIT\|MSG_NOSIGNAL,/g)).toHaveLength(3);
  },
);
