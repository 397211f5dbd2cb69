// Finds each `net.Socket` as it takes its handle, which covers TLS, child pipes and stdin too.
import { Server, Socket } from 'node:net';
import { nextTick } from '../../../async/real-timers';
import { wrap } from '../../wrap';
import type { Source } from '../plan';
import { disturbConnects } from './connects';
import { disturbInput, type Handle, keepFromNativeReaders } from './input';
import { disturbWrites } from './output';
import { callSite, frames, type Sources } from './sources';

const OF_FETCH = "a socket of fetch's";

export function disturbSockets(sources: Sources): void {
  const listenSites = new WeakMap<object, string | undefined>();
  const stacks = new WeakMap<Socket, string[]>();
  const known = new WeakMap<Socket, Source>();
  /** `fetch` connects some ticks later, when its caller is no longer on the stack. */
  let lastFetch: string | undefined;

  function sourceOf(socket: Socket): Source | undefined {
    const stack = stacks.get(socket);
    if (stack && !known.has(socket)) {
      const { server } = socket as { server?: object | null };
      const what = server ? 'an accepted socket' : describe(stack);
      const where = server ? listenSites.get(server) : callSite(stack);
      known.set(socket, sources.add(what, what === OF_FETCH ? (where ?? lastFetch) : where));
    }
    return known.get(socket);
  }

  wrap<Server>(Server.prototype, 'listen', (server, args, listen) => {
    listenSites.set(server, callSite());
    return listen.apply(server, args);
  });

  wrap(globalThis, 'fetch', (self, args, fetch) => {
    lastFetch = callSite();
    return fetch.apply(self, args);
  });

  onAdoption((handle, socket) => {
    if (!stacks.has(socket)) stacks.set(socket, frames());
    keepFromNativeReaders(handle, socket);
    // By then it has its `onread` and its server, and has read nothing.
    nextTick(() => disturbInput(sources.reactor, sourceOf(socket)!, handle, socket));
  });

  disturbWrites(sources.reactor, sourceOf);
  disturbConnects(sources.reactor, sourceOf);
}

/** Node calls `_undestroy` whenever it gives a socket a handle. */
function onAdoption(listener: (handle: Handle, socket: Socket) => void): void {
  const seen = new WeakSet<Handle>();
  wrap<Socket & { _handle?: Handle }>(Socket.prototype, '_undestroy', (socket, args, undestroy) => {
    const handle = socket._handle;
    if (handle && /^(TCP|Pipe|TLSWrap)$/.test(handle.constructor.name) && !seen.has(handle)) {
      seen.add(handle);
      listener(handle, socket);
    }
    return undestroy.apply(socket, args);
  });
}

function describe(stack: readonly string[]): string {
  const madeBy = (text: string): boolean => stack.some((line) => line.includes(text));
  if (madeBy('getStdin')) return 'stdin';
  if (madeBy('createSocket (node:internal/child_process')) return "a child's pipe";
  return madeBy('undici') ? OF_FETCH : 'a client socket';
}
