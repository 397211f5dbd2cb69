// Usage: bun server-bun reply|close. It uses Bun's own socket API, not its node:net.
import { announce, LAST_REPLY, REPLY } from './protocol';

interface BunSocket {
  write(data: Buffer): number;
  end(data: Buffer): number;
}

declare const Bun: {
  listen(options: { hostname: string; port: number; socket: { data(socket: BunSocket): void } }): {
    port: number;
  };
};

const data =
  process.argv[2] === 'close'
    ? (socket: BunSocket): void => void socket.end(LAST_REPLY)
    : (socket: BunSocket): void => void socket.write(REPLY);

announce(Bun.listen({ hostname: '127.0.0.1', port: 0, socket: { data } }).port);
