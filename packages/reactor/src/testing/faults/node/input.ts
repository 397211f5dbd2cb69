// Stands between a handle and its socket, where bytes, the end and errors all pass in order.
import type { Socket } from 'node:net';
import type { Reactor } from '../../../loop';
import { type NativeStream, streamWrap } from '../../../node-compat/internals/bindings';
import { wrap } from '../../wrap';
import { resetOnClose } from '../allowances';
import type { Source } from '../plan';
import { type Arrival, RESET, StreamPath } from '../stream-path';

/** A TLS handle has a parent, which has the fd. */
export type Handle = NativeStream & {
  readonly _parent?: Handle | null;
  setNoDelay?(enable: boolean): void;
};

const { streamBaseState, kReadBytesOrError, kArrayBufferOffset } = streamWrap;

const paths = new WeakMap<Handle, StreamPath>();

export function disturbInput(
  reactor: Reactor,
  source: Source,
  handle: Handle,
  socket: Socket,
): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its handle
  const { onread } = handle;
  const beneath = handle._parent ?? handle;
  // Otherwise the second piece of a write, or of an echo, waits 40 ms for a delayed ACK.
  beneath.setNoDelay?.(true);
  const receive = (arrival: Arrival): void => {
    if (socket.destroyed || (socket as { _handle?: Handle })._handle !== handle) return;
    if (arrival === RESET) resetOnClose(beneath.fd);
    const isBytes = typeof arrival !== 'number';
    streamBaseState[kReadBytesOrError] = isBytes ? arrival.length : arrival;
    streamBaseState[kArrayBufferOffset] = 0;
    onread.call(handle, isBytes ? new Uint8Array(arrival).buffer : undefined);
  };
  const path = new StreamPath(reactor, source, {
    canReset: beneath.reset !== undefined,
    hasRef: () => (beneath as Partial<Handle>).hasRef?.() !== false,
    receive,
  });
  paths.set(handle, path);
  wrap(handle, 'readStop', (self, args, readStop) => {
    path.stop();
    return readStop.apply(self, args);
  });
  wrap(handle, 'readStart', (self, args, readStart) => {
    path.start();
    return readStart.apply(self, args);
  });

  handle.onread = (data) => {
    const count = streamBaseState[kReadBytesOrError]!;
    if (count > 0 && data)
      path.arrive(new Uint8Array(data, streamBaseState[kArrayBufferOffset], count));
    else if (count < 0) path.arrive(count);
    // The `onread` option's own buffer, which cannot be held.
    else return onread.call(handle, data);
    return undefined;
  };
}

/** Native code asks `isStreamBase` before it reads from a handle directly, past `onread`. */
export function keepFromNativeReaders(handle: Handle, socket: Socket): void {
  Object.defineProperty(handle, 'isStreamBase', {
    configurable: true,
    get(): unknown {
      // The HTTP/1 parser takes no for an answer. TLS and HTTP/2 begin with what the socket holds.
      if ((socket as { parser?: unknown }).parser) return false;
      const path = paths.get(handle);
      if (path?.holdsInput) {
        socket.pause();
        path.flush();
      }
      return Reflect.get(Object.getPrototypeOf(handle) as object, 'isStreamBase', handle);
    },
  });
}
