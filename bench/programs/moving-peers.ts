// Usage: moving-peers MEBIBYTES. Prints the ports of a source and a sink, and exits with its stdin.
import { listen, Reactor } from 'pselect';

const block = Buffer.alloc(256 * 1024, 'x');
const blocks = (Number(process.argv[2]) * 2 ** 20) / block.length;
const address = { host: '127.0.0.1', port: 0 };
const reactor = new Reactor();

const source = await listen(reactor, address, async (connection) => {
  for (let sent = 0; sent < blocks; sent++)
    if (!connection.write(block)) await connection.drained();
  connection.end();
});
const sink = await listen(reactor, address, (connection) => {
  connection.on('data', () => undefined);
});
console.log(
  JSON.stringify([source, sink].map(({ address }) => (address as { port: number }).port)),
);
process.stdin.on('end', () => process.exit()).resume();
await reactor.run();
