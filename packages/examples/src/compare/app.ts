// An ordinary node:http program. It knows nothing of pselect.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const server = createServer((request, response) => {
  const body = request.url === '/cpu' ? process.cpuUsage() : { hello: 'world' };
  response.setHeader('Content-Type', 'application/json');
  response.end(JSON.stringify(body));
});

server.listen(0, '127.0.0.1', () => console.log((server.address() as AddressInfo).port));

// However the comparison ends, this pipe closes.
process.stdin.on('end', () => process.exit()).resume();
