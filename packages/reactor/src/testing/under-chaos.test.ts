// The package's own sources must bear all that a poller is allowed to do.
import { randomBytes } from 'node:crypto';
import { buffer, text } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import { bindDatagram, connect, listen, spawn } from '../index';
import { idleFd, newReactor, nothing } from '../loop/fixtures/resources';
import { ChaosPoller } from './index';

describe.each([1, 2, 3, 4, 5])('seed %i', (seed) => {
  function run(main) {
    const reactor = newReactor({
      poller: new ChaosPoller({ seed, spurious: 1, interruptions: 0.3 }),
    });
    // Mischief happens only in turns that have a ready fd.
    reactor.onWritable(idleFd(), nothing);
    return reactor.run(() => main(reactor));
  }

  test.each([
    ['TCP', { host: '127.0.0.1', port: 0 }],
    ['Unix', { path: `\0pselect-chaos-${process.pid}` }],
  ])('%s clients get their own bytes back', async (_, endpoint) => {
    const sent = [1, 1000, 100_000, 2_000_000].map((size) => randomBytes(size));
    const echoed = await run(async (reactor) => {
      const { address } = await listen(reactor, endpoint, (connection) => {
        connection.on('data', (chunk) => connection.write(chunk) || connection.pause());
        connection.on('drain', () => connection.resume());
      });
      const echo = async (bytes) => {
        const connection = await connect(reactor, address);
        connection.end(bytes);
        return bytes.equals(await buffer(connection));
      };
      return Promise.all(sent.map(echo));
    });
    expect(echoed).toEqual([true, true, true, true]);
  });

  test('a connection waits out a full backlog', async () => {
    const count = await run(async (reactor) => {
      const path = `\0pselect-chaos-${process.pid}`;
      await listen(reactor, { path, backlog: 1 }, (connection) => connection.end('!'));
      const visit = async () => text(await connect(reactor, { path }));
      return (await Promise.all(Array.from({ length: 8 }, visit))).join('').length;
    });
    expect(count).toBe(8);
  });

  test('a child gives its output and its status', async () => {
    const results = await run((reactor) => {
      const child = spawn(reactor, 'sh', ['-c', 'cat; exit 3'], { stdio: 'pipe' });
      child.stdin.end('x'.repeat(300_000));
      return Promise.all([text(child.stdout).then(({ length }) => length), child.exited]);
    });
    expect(results).toMatchObject([300_000, { code: 3 }]);
  });

  test('datagrams arrive once each, in order', async () => {
    const seen = await run(async (reactor) => {
      const local = { host: '127.0.0.1', port: 0 };
      const server = await bindDatagram(reactor, local, ({ data, from }) =>
        server.send(data, from),
      );
      const client = await bindDatagram(reactor, local);
      const seen = [];
      client.send('0', server.address);
      for await (const { data } of client) {
        if (seen.push(Number(data)) === 30) break;
        client.send(String(seen.length), server.address);
      }
      return seen;
    });
    expect(seen).toEqual([...Array(30).keys()]);
  });
});
