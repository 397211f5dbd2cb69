// Replaces the methods of Node's UDP handles that would make libuv watch the fd.
import { ipVersion } from '@pselect/core/internal';
import type { Reactor } from '../../loop';
import { binding, expectMembers, OWNER, type Request, type Status } from '../internals/bindings';
import { status } from '../sockets/status';
import { sizeOf } from '../net/pieces';
import { type NativeUdp, Udp } from './udp';

const { prototype } = binding<{ UDP: { prototype: NativeUdp } }>('udp_wrap', ['UDP']).UDP;
expectMembers('UDP handle', prototype, [
  ...['fd', 'recvStart', 'recvStop', 'send', 'send6', 'getSendQueueSize', 'getSendQueueCount'],
  ...['close', 'ref', 'unref', 'hasRef'],
]);

export function takeOverUdp(reactor: Reactor): void {
  const native = Object.getPrototypeOf(prototype) as NativeUdp;
  const sides = new WeakMap<NativeUdp, Udp>();

  function udpOf(handle: NativeUdp): Udp {
    if (!sides.has(handle)) sides.set(handle, new Udp(reactor, handle));
    return sides.get(handle)!;
  }

  /** A connected socket passes no port and no address. */
  const sending = (version: 4 | 6) =>
    function (
      this: NativeUdp,
      request: Request,
      list: ArrayBufferView[],
      _count: number,
      port: unknown,
      host?: string,
    ): number {
      if (host !== undefined && ipVersion(host) !== version) return status('EINVAL');
      return udpOf(this).send(
        request,
        list,
        host === undefined ? undefined : { host, port: port as number },
      );
    };

  const methods: ThisType<NativeUdp> & object = {
    send: sending(4),
    send6: sending(6),
    recvStart(): Status {
      return udpOf(this).startReceiving();
    },
    recvStop(): Status {
      sides.get(this)?.stopReceiving();
      return 0;
    },
    getSendQueueCount(): number {
      return sides.get(this)?.queue.length ?? 0;
    },
    getSendQueueSize(): number {
      return sizeOf(sides.get(this)?.queue.flatMap(({ buffers }) => buffers) ?? []);
    },
    ref(): void {
      native.ref.call(this);
      sides.get(this)?.updateRef();
    },
    unref(): void {
      native.unref.call(this);
      sides.get(this)?.updateRef();
    },
    close(callback?: () => void): void {
      sides.get(this)?.close();
      native.close.call(this, callback);
    },
  };
  Object.assign(prototype, methods);

  // Messages arrive in the async context that made the socket, which is when it takes its handle.
  Object.defineProperty(prototype, OWNER, {
    configurable: true,
    set(this: NativeUdp, value: unknown): void {
      Object.defineProperty(this, OWNER, { value, writable: true, configurable: true });
      udpOf(this);
    },
  });
}
