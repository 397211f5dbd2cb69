import { checkInteger, wrongNumber } from '../ffi/arguments';
import { check } from '../ffi/errors';
import { checkFd, F_GETFD, rawFcntl } from './limit';

export { F_GETFD };
export const F_SETFD = 2;
export const F_GETFL = 3;
export const F_SETFL = 4;
export const F_DUPFD_CLOEXEC = 1030;
export const F_SETPIPE_SZ = 1031;
export const F_GETPIPE_SZ = 1032;

export const FD_CLOEXEC = 1;
export const O_NONBLOCK = 0o4000;
export const O_CLOEXEC = 0o2000000;

// Other commands may take their argument for an address, or open an fd that survives exec.
const COMMANDS = {
  F_GETFD,
  F_SETFD,
  F_GETFL,
  F_SETFL,
  F_DUPFD_CLOEXEC,
  F_SETPIPE_SZ,
  F_GETPIPE_SZ,
};
const allowed = new Set<number>(Object.values(COMMANDS));

/** fcntl(2), for the `F_` commands that this package exports. */
export function fcntl(fd: number, command: number, argument = 0): number {
  checkFd(fd);
  if (!allowed.has(command)) {
    throw wrongNumber('command', `one of ${Object.keys(COMMANDS).join(', ')}`, command);
  }
  checkInteger('argument', argument, 0);
  return check(rawFcntl(fd, command, argument), 'fcntl', fd);
}

/** Makes a close-on-exec duplicate, with the lowest free number from `lowest` up. */
export function dup(fd: number, lowest = 0): number {
  checkFd(lowest, 'lowest');
  return fcntl(fd, F_DUPFD_CLOEXEC, lowest);
}
