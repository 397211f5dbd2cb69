import { isMainThread } from 'node:worker_threads';
import koffi from 'koffi';
import { checkBoolean } from '../ffi/arguments';
import { checkRetryable } from '../ffi/errors';
import { native, program } from '../ffi/libc';
import { threadState } from '../ffi/thread-state';
import { F_GETFD, fcntl } from './fcntl';
import { checkFd } from './limit';

type HookCall = (env: unknown, hook: unknown, argument: number) => number;
const addHook = native<HookCall>('int napi_add_env_cleanup_hook(void *, void *, intptr_t)');
const removeHook = native<HookCall>('int napi_remove_env_cleanup_hook(void *, void *, intptr_t)');
const rawClose = native<(fd: number) => number>('int close(int)');
const closeAddress: unknown = program.symbol('close');

// Node aborts if it is given the same hook twice.
const hooked = threadState('fdsClosedWithWorker', () => new Set<number>());

/** Closes an fd. */
export function close(fd: number): void {
  closeWithWorker(fd, false);
  // Linux has released the number even when it reports EINTR, so there is nothing to retry.
  checkRetryable(rawClose(fd), 'close', fd);
}

/**
 * Has an fd closed when this Worker ends, even by `terminate()`, after which no JavaScript runs.
 * Until this is undone, close the fd only with {@link close}. Does nothing on the main thread.
 */
export function closeWithWorker(fd: number, enabled = true): void {
  checkFd(fd);
  checkBoolean('enabled', enabled);
  if (isMainThread || hooked.has(fd) === enabled) return;
  // The hook for a closed fd would close whatever had its number by then.
  if (enabled) fcntl(fd, F_GETFD);
  // A hook is a C function of one word, which libc's own close already is.
  (enabled ? addHook : removeHook)(koffi.node.env, closeAddress, fd);
  if (enabled) hooked.add(fd);
  else hooked.delete(fd);
}
