// A connect is late on its way to the server, or on its way back.
import type { Socket } from 'node:net';
import type { Reactor } from '../../../loop';
import { OWNER, PIPE, type Request, TCP } from '../../../node-compat/internals/bindings';
import { wrap } from '../../wrap';
import { lateness, type Source } from '../plan';
import type { Handle } from './input';

export function disturbConnects(
  reactor: Reactor,
  sourceOf: (socket: Socket) => Source | undefined,
): void {
  for (const { Class } of [TCP, PIPE]) {
    for (const name of ['connect', 'connect6']) {
      wrap<Record<symbol, Socket>>(Class.prototype, name, (handle, args, connect) => {
        const socket = handle[OWNER] as Socket & { _handle: Handle | null };
        const random = sourceOf(socket)?.draw('delay');
        if (!random) return connect.apply(handle, args);
        const request = args[0] as Request;
        const wait = lateness(random);

        // A Unix socket joins its server's queue within the call.
        if (Class === PIPE.Class || random.below(3) === 0) {
          wrap<Request>(request, 'oncomplete', (_, outcome, complete) => {
            reactor.setTimeout(() => void complete.apply(request, outcome), wait);
          });
          return connect.apply(handle, args);
        }
        reactor.setTimeout(() => {
          if (!Object.is(socket._handle?._parent ?? socket._handle, handle)) return;
          const status = connect.apply(handle, args) as number;
          if (status !== 0) request.oncomplete?.(status, handle, request, false, false);
        }, wait);
        return 0;
      });
    }
  }
}
