// The kernel takes only the start of a write, and the rest a little later.
import { Socket } from 'node:net';
import type { Reactor } from '../../../loop';
import { PIPE } from '../../../node-compat/internals/bindings';
import { wrap } from '../../wrap';
import { awkwardPlace } from '../cuts';
import { LONGEST_DELAY_MS, type Source } from '../plan';

/** Node destroys an HTTP server's socket right after a short answer, which any kernel would take. */
const SHORT_ANSWER = 4096;
/** An empty pipe takes this much whole, so a child that reads only the start causes no EPIPE. */
const PIPE_BUF = 4096;

type Done = (error?: Error | null) => void;
type Chunk = string | Uint8Array;
type Write = [isList: boolean, data: unknown, encoding: BufferEncoding, done: Done];

interface Insides extends Socket {
  readonly _handle?: { readonly bytesWritten: number };
  readonly _isStdio?: boolean;
  readonly server?: unknown;
  readonly parser?: unknown;
  /** What `bytesWritten` counts besides the handle's. */
  _pendingData: Uint8Array | null;
}

export function disturbWrites(
  reactor: Reactor,
  sourceOf: (socket: Socket) => Source | undefined,
): void {
  const answers = new WeakMap<Socket, { bytesRead: number; size: number }>();

  function goesWhole(socket: Insides, size: number): boolean {
    const handle = socket._handle;
    if (handle instanceof PIPE.Class && handle.bytesWritten + size <= PIPE_BUF) return true;
    if (!socket.server || !socket.parser) return false;
    const [last, { bytesRead }] = [answers.get(socket), socket];
    if (last?.bytesRead === bytesRead) size += last.size;
    answers.set(socket, { bytesRead, size });
    return size <= SHORT_ANSWER;
  }

  wrap<Insides>(Socket.prototype, '_writeGeneric', (socket, args, write) => {
    const [isList, data, encoding, done] = args as Write;
    // Writes to stdout and stderr are synchronous, and programs may rely on it.
    const source = socket._isStdio || socket.pending ? undefined : sourceOf(socket);
    const bytes = source && (isList ? joined(data) : toBytes(data as Chunk, encoding));
    const mayWait = bytes && bytes.length > 1 && !goesWhole(socket, bytes.length);
    const random = mayWait && source.draw('pressure');
    if (!random) return write.apply(socket, args);

    const place = awkwardPlace(bytes, random);
    const wait = LONGEST_DELAY_MS * random.next();
    const rest = bytes.subarray(place);
    const writeRest = (): void => {
      if (socket.destroyed) done();
      else write.call(socket, false, rest, 'buffer', done);
    };
    return write.call(socket, false, bytes.subarray(0, place), 'buffer', (error?: Error) => {
      if (error) {
        done(error);
        return;
      }
      socket._pendingData = rest;
      reactor.setTimeout(writeRest, wait);
    });
  });
}

/** A buffer is not copied, as libuv would not. */
function toBytes(chunk: Chunk, encoding: string): Uint8Array | undefined {
  if (typeof chunk !== 'string') return chunk;
  return Buffer.isEncoding(encoding) ? Buffer.from(chunk, encoding) : undefined;
}

function joined(list: unknown): Uint8Array | undefined {
  const chunks = list as { chunk: Chunk; encoding: string }[];
  const parts = chunks.map(({ chunk, encoding }) => toBytes(chunk, encoding));
  return parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
}
