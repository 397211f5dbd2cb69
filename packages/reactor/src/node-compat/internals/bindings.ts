// Node's native socket handles, which are no public API. They are checked once, at start-up.
import { Socket } from 'node:net';
import { codedError } from '../../async/errors';
import { nodeBinding } from '../../async/node-binding';

/** What a native method returns: 0, or a negative error number. */
export type Status = number;

/** What Node passes for a connect, write or shutdown. It is told the outcome later. */
export interface Request {
  oncomplete?: ((status: Status, ...details: unknown[]) => void) | undefined;
}

/** What all of libuv's handles have. */
export interface NativeHandle {
  readonly fd: number;
  close(callback?: () => void): void;
  ref(): void;
  unref(): void;
  hasRef(): boolean | undefined;
}

/** A `TCP` or a `Pipe`: the `_handle` of a `net.Socket` or `net.Server`. */
export interface NativeStream extends NativeHandle {
  readonly bytesRead: number;
  readonly bytesWritten: number;
  onread(data: ArrayBufferLike | undefined): Uint8Array | undefined;
  onconnection(status: Status, client?: NativeStream): void;
  open(fd: number): Status;
  listen(backlog: number): Status;
  connect(request: Request, address: string, port?: number): Status;
  getsockname?(into: object): Status;
  reset?(callback: () => void): Status;
  readStart(): Status;
  useUserBuffer(buffer: Uint8Array): void;
  writeBuffer(request: Request, data: Uint8Array): Status;
  shutdown(request: Request): Status;
  asyncReset(resource: object): void;
}

export interface StreamClass {
  new (type: number): NativeStream;
  readonly prototype: NativeStream;
}

const STREAM_METHODS = [
  ...['open', 'listen', 'connect', 'readStart', 'readStop', 'useUserBuffer', 'shutdown', 'close'],
  ...[
    'writev',
    'writeBuffer',
    'writeUtf8String',
    'writeLatin1String',
    'writeAsciiString',
    'writeUcs2String',
  ],
  ...[
    'ref',
    'unref',
    'hasRef',
    'asyncReset',
    'isStreamBase',
    'fd',
    'bytesRead',
    'bytesWritten',
    'writeQueueSize',
  ],
];

export function unsupportedNode(difference: string): Error {
  const message = `pselect/register cannot run on Node ${process.version}: ${difference}. Use Node 20, 22, 24 or 26, or drop the flag`;
  return codedError('ERR_UNSUPPORTED_NODE', message);
}

function bindingDenied(): Error {
  const message =
    "pselect/register needs process.binding, which Node's permission model refuses and no --allow " +
    'option grants. Run without the permission model, or use a Reactor in place of the flag';
  return codedError('ERR_ACCESS_DENIED', message);
}

/** Throws unless an object has all of these members. */
export function expectMembers(name: string, object: unknown, members: readonly string[]): void {
  const missing = members.filter((member) => !(member in Object(object)));
  if (missing.length > 0) throw unsupportedNode(`its ${name} has no ${missing.join(', ')}`);
}

/** One of Node's native modules, which must have these members. */
export function binding<Binding extends object>(
  name: string,
  members: readonly (keyof Binding & string)[],
): Binding {
  let found: Binding | undefined;
  try {
    found = nodeBinding(process, name) as Binding | undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_ACCESS_DENIED') throw bindingDenied();
    // Any other failure is reported below, as a module with nothing in it.
  }
  expectMembers(`binding ${name}`, found, members);
  return found!;
}

type Constants = { constants: { SOCKET: number } };
const tcp = binding<{ TCP: StreamClass } & Constants>('tcp_wrap', ['TCP', 'constants']);
const pipe = binding<{ Pipe: StreamClass } & Constants>('pipe_wrap', ['Pipe', 'constants']);
expectMembers('TCP handle', tcp.TCP.prototype, [
  ...STREAM_METHODS,
  'connect6',
  'getsockname',
  'reset',
]);
expectMembers('Pipe handle', pipe.Pipe.prototype, STREAM_METHODS);

export const TCP = { Class: tcp.TCP, SOCKET: tcp.constants.SOCKET };
export const PIPE = { Class: pipe.Pipe, SOCKET: pipe.constants.SOCKET };
export type StreamKind = typeof TCP;

/** Reads and writes report their sizes through `streamBaseState`, at these indexes. */
export const streamWrap = binding<{
  WriteWrap: new () => Request;
  streamBaseState: Int32Array;
  kReadBytesOrError: number;
  kArrayBufferOffset: number;
  kBytesWritten: number;
  kLastWriteWasAsync: number;
  /** Only in versions whose writes are given no request, and return one if they have to wait. */
  kLastWriteErr?: number;
}>('stream_wrap', [
  'WriteWrap',
  'streamBaseState',
  'kReadBytesOrError',
  'kArrayBufferOffset',
  'kBytesWritten',
  'kLastWriteWasAsync',
]);

export const UV_EOF = -4095;

/** The key under which a handle keeps its `net.Socket`. */
export const OWNER = findOwnerKey();

function findOwnerKey(): symbol {
  const handle = { close: () => undefined } as Record<symbol, unknown>;
  const options = { handle, readable: false };
  const socket = new Socket(options);
  const key = Object.getOwnPropertySymbols(handle).find((symbol) => handle[symbol] === socket);
  if (!key) throw unsupportedNode('its net.Socket does not own its handle');
  return key;
}
