// Which group a process is in, and who adopts it when its parent ends.
import { check } from '../ffi/errors';
import { native, type Pointer } from '../ffi/libc';

const PR_SET_CHILD_SUBREAPER = 36;
const PR_GET_CHILD_SUBREAPER = 37;

const prctlSet = native<(option: number, value: number) => number>('int prctl(int, ulong)');
const prctlGet = native<(option: number, into: Pointer) => number>('int prctl(int, void *)');

/** The process group of a process, or -1 if it is gone. */
export const getpgid = native<(pid: number) => number>('int getpgid(int)');

/** Whether our descendants become our children when they lose their parents. */
export function isSubreaper(): boolean {
  const flag = new Int32Array(1);
  check(prctlGet(PR_GET_CHILD_SUBREAPER, flag), 'prctl');
  return flag[0] !== 0;
}

export function setSubreaper(adopts: boolean): void {
  check(prctlSet(PR_SET_CHILD_SUBREAPER, Number(adopts)), 'prctl');
}
