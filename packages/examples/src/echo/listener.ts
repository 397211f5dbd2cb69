import type { Reactor, SystemError } from 'pselect';
import * as libc from 'pselect/core';

const RETRY_MS = 100;
const OUT_OF_RESOURCES = new Set(['EMFILE', 'ENFILE', 'ENOBUFS', 'ENOMEM']);

export function openListener(address: libc.InetAddress): number {
  const fd = libc.socket(libc.addressFamily(address));
  // Without this, a restart would have to wait for old connections to leave TIME_WAIT.
  libc.setsockopt(fd, libc.SOL_SOCKET, libc.SO_REUSEADDR, true);
  libc.bind(fd, address);
  libc.listen(fd);
  return fd;
}

/** Hands over each new connection's fd. Returns a function that closes the listener. */
export function acceptClients(
  reactor: Reactor,
  listener: number,
  onClient: (fd: number) => void,
): () => void {
  let starved = false;

  const watcher = reactor.onReadable(listener, () => {
    const fd = accept();
    if (fd < 0) return;
    starved = false;
    onClient(fd);
  });

  function accept(): number {
    try {
      return libc.accept(listener);
    } catch (error) {
      const { code, message } = error as SystemError;
      // Other errors are about one connection, which is now gone.
      if (OUT_OF_RESOURCES.has(code)) backOff(message);
      return libc.WOULD_BLOCK;
    }
  }

  // The connection is still queued, so the listener stays readable: to keep watching is to spin.
  function backOff(reason: string): void {
    if (!starved) console.log(`${reason}; new clients must wait`);
    starved = true;
    watcher.pause();
    reactor.setTimeout(() => watcher.resume(), RETRY_MS).unref();
  }

  return () => {
    watcher.close();
    libc.close(listener);
  };
}
