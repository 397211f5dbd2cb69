import { constants } from 'node:os';
import { errno, native } from '../ffi/libc';

const { ENOSYS, EPERM } = constants.errno;

const access = native<(path: string, mode: number) => number>('int access(str, int)');

/**
 * The error number that access(2) has for a path, or 0 if it has none or is itself refused. Unlike
 * `node:fs`, it needs no permission to read, and nor does `child_process` to find a program.
 */
export function accessError(path: string, mode: number): number {
  const number = access(path, mode) === 0 ? 0 : errno();
  return number === EPERM || number === ENOSYS ? 0 : number;
}
