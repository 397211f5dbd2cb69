import { constants } from 'node:os';
import { isSystemError } from '@pselect/core/internal';
import type { Status } from '../internals/bindings';

/** The status that libuv gives for an error of this name. */
export function status(code: keyof typeof constants.errno): Status {
  return -constants.errno[code];
}

/** The status for a failed system call. Anything else is thrown again. */
export function statusOf(error: unknown): Status {
  if (isSystemError(error)) return error.errno;
  throw error;
}

/** libuv takes this one failure for a full socket. */
export function isPassing(error: unknown): boolean {
  return statusOf(error) === status('ENOBUFS');
}
