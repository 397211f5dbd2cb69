// The file that binding a Unix socket makes. We remove our own, and another's only when asked.
import { lstatSync, rmSync, type Stats } from 'node:fs';
import { resolve } from 'node:path';
import {
  AF_UNIX,
  bind,
  close,
  connect,
  SOCK_DGRAM,
  socket,
  type SocketAddress,
} from '@pselect/core';
import { isSystemError, owned } from '@pselect/core/internal';

/** Options for binding to a path. */
export interface SocketFileOptions {
  /**
   * Removes a socket file at the path if no socket is bound to it any more, as after a crash.
   * @default false
   */
  readonly replaceStale?: boolean | undefined;
}

/** Binds a socket. For a socket file, returns the function that removes it if it is still ours. */
export function bindOwned(
  fd: number,
  address: SocketAddress,
  replaceStale = false,
): (() => void) | undefined {
  const { path } = address;
  const isFile = path !== undefined && !path.startsWith('\0');
  if (isFile && replaceStale && statOf(path)?.isSocket() && isStale(path))
    rmSync(path, { force: true });
  try {
    bind(fd, address);
  } catch (error) {
    if (isFile && isSystemError(error) && error.code === 'EADDRINUSE')
      error.message = `bind EADDRINUSE ${path}: ${obstacleAt(path)}`;
    throw error;
  }
  if (!isFile) return undefined;

  // The working directory may change. The inode cannot be reused while our socket is open.
  const absolute = resolve(path);
  const ours = statOf(absolute);
  return () => {
    const found = statOf(absolute);
    if (found && found.dev === ours?.dev && found.ino === ours.ino)
      rmSync(absolute, { force: true });
  };
}

function obstacleAt(path: string): string {
  return statOf(path)?.isSocket()
    ? 'a socket file is there; if its server has gone, set replaceStale'
    : 'a file that is no socket is there; choose another path';
}

function statOf(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}

/** A datagram probe disturbs nobody: a live listener of another type just gives EPROTOTYPE. */
function isStale(path: string): boolean {
  const probe = owned(() => socket(AF_UNIX, SOCK_DGRAM));
  try {
    connect(probe, { path });
    return false;
  } catch (error) {
    return isSystemError(error) && error.code === 'ECONNREFUSED';
  } finally {
    close(probe);
  }
}
