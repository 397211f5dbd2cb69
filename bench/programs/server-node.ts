// Usage: server-node WORK
import { type AddressInfo, createServer } from 'node:net';
import { announce, HANDLERS, type Work } from './protocol';

const handle = HANDLERS[process.argv[2] as Work];
const ignore = (): void => undefined;

// With the default of 16 KiB, every 64 KiB write would wait for 'drain'.
const server = createServer({ noDelay: true, highWaterMark: 128 * 1024 }, (socket) =>
  handle(socket.on('error', ignore)),
);
server.listen({ host: '127.0.0.1', port: 0, backlog: 65535 }, () =>
  announce((server.address() as AddressInfo).port),
);
