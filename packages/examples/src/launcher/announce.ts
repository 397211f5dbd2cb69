import type { Listener } from 'pselect';
import type { InetAddress } from 'pselect/core';

/** Says where a TCP server listens, and how to try it. */
export function announce(
  server: Listener,
  client: (host: string, port: number) => string,
  { detached = false } = {},
): void {
  const { host, port } = server.address as InetAddress;
  console.log(`listening on ${host} port ${port}`);
  console.log(`  connect: ${client(host, port)}`);
  console.log(`  stop:    kill ${process.pid}${detached ? '' : ', or Ctrl-C'}`);
}
