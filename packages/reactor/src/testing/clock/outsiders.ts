import { subscribe } from 'node:diagnostics_channel';
import type { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { wrap } from '../wrap';

/** Returns a test of whether a child, a Worker or a peer outside this thread may be about to speak. */
export function watchForOutsiders(): () => boolean {
  const helpers = new Set<EventEmitter>();
  const clients = new Set<Socket>();
  const accepted = new Set<Socket>();

  function keep<Item extends EventEmitter>(set: Set<Item>, item: Item, ...ends: string[]): void {
    set.add(item);
    for (const end of ends) item.once(end, () => set.delete(item));
  }
  function keepSocket(set: Set<Socket>, socket: Socket): void {
    // A segment that waits for a delayed ACK would look like idleness.
    keep(set, socket.setNoDelay(), 'close');
  }

  process.on('worker', (worker) => keep(helpers, worker, 'exit'));
  subscribe('child_process', (message) =>
    keep(helpers, (message as { process: EventEmitter }).process, 'exit', 'close'),
  );
  subscribe('net.server.socket', (message) =>
    keepSocket(accepted, (message as { socket: Socket }).socket),
  );
  wrap<Socket>(Socket.prototype, 'connect', (socket, args, connect) => {
    keepSocket(clients, socket);
    return connect.apply(socket, args);
  });

  // A connection within the thread is in both sets.
  return () => helpers.size > 0 || clients.size !== accepted.size;
}
