import { isSystemError } from '@pselect/core/internal';

const REFUSALS = new Set(['EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM', 'EACCES']);

/** Whether a sandbox, or the kind of file, rules out a call that copying can stand in for. */
export function isRefusal(error: unknown): boolean {
  return isSystemError(error) && REFUSALS.has(error.code);
}
