import { subscribe } from 'node:diagnostics_channel';
import type { EventEmitter } from 'node:events';
import { Socket } from 'node:net';
import { parentPort } from 'node:worker_threads';
import { now } from '@pselect/core';
import { wrap } from '../wrap';

/** How long another process or thread has to speak before its silence counts as idleness. */
const OUTSIDER_MS = 500;
/** How long a parent has to answer a message. A test runner's may have to compile a file first. */
const PARENT_MS = 2000;

/** Returns a function that tells for how many milliseconds to wait for those outside this thread. */
export function watchForOutsiders(): () => number {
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

  const parent: { listenerCount(event: string): number } = parentPort ?? process;
  let answerDue = 0;
  wrap(parent, parentPort ? 'postMessage' : 'send', (self, args, send) => {
    answerDue = now() + PARENT_MS;
    return send.apply(self, args);
  });

  return () => {
    // A connection within the thread is in both sets.
    const hasOutsiders = helpers.size > 0 || clients.size !== accepted.size;
    const hearsParent = parent.listenerCount('message') > 0;
    return Math.max(hasOutsiders ? OUTSIDER_MS : 0, hearsParent ? answerDue - now() : 0);
  };
}
