// A plain node:http server, which knows nothing of the loop beneath it.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { announce } from './protocol';

const server = createServer((_, response) => response.end('ok'));
server.listen({ host: '127.0.0.1', port: 0, backlog: 65535 }, () =>
  announce((server.address() as AddressInfo).port),
);
