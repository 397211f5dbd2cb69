import { close, recv, shutdown } from '@pselect/core';
import { isShortage, sendBytes } from '@pselect/core/internal';
import { type Resource, resourcesOf } from '../../io/fd/resources';
import type { FdWatcher, Reactor } from '../../loop';

/** How long a peer may take no bytes, and how long it then has to close its end. */
const LINGER_MS = 30_000;

let dropped: Uint8Array | undefined;

/**
 * Sends the last bytes of a socket that the program has closed, and then closes `fd`. It drops input
 * until the peer's end, because closing with input unread would reset the connection.
 */
export function linger(reactor: Reactor, fd: number, rest: Uint8Array): void {
  let onSent: (() => void) | undefined;
  let timer = reactor.setTimeout(finish, LINGER_MS).unref();

  const reading = watch('onReadable', () => {
    if (recv(fd, (dropped ??= new Uint8Array(64 * 1024))) === 0) reading.close();
  }).unref();

  const writing = watch('onWritable', () => {
    rest = rest.subarray(Math.max(0, sendBytes(fd, rest)));
    timer.close();
    timer = reactor.setTimeout(finish, LINGER_MS).unref();
    if (rest.length > 0) return;
    shutdown(fd);
    stopSending();
  });

  const resource: Resource = {
    stage: () => 'connections',
    finish: () => new Promise<void>((resolve) => (onSent = resolve)),
    countLosses(losses) {
      losses.connections++;
      losses.unsentBytes += rest.length;
    },
    abandon: finish,
  };
  resourcesOf(reactor).add(resource);

  function watch(event: 'onReadable' | 'onWritable', step: () => void): FdWatcher {
    return reactor[event](fd, () => {
      try {
        step();
        if (!reading.closed || !writing.closed) return;
      } catch (error) {
        if (isShortage(error)) return;
      }
      finish();
    });
  }

  function stopSending(): void {
    writing.close();
    resourcesOf(reactor).delete(resource);
    onSent?.();
  }

  function finish(): void {
    stopSending();
    reading.close();
    timer.close();
    close(fd);
  }
}
