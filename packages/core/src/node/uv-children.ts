import koffi from 'koffi';
import { native, program } from '../ffi/libc';
import { loop } from './uv-loop';

type Visitor = (handle: bigint) => void;
const visitor = koffi.pointer(koffi.proto('void', ['uintptr_t', 'void *']));
const walk = program.func('uv_walk', 'void', ['void *', visitor, 'void *']) as (
  loop: bigint,
  visit: Visitor,
  argument: null,
) => void;
const typeOf = native<(handle: bigint) => number>('int uv_handle_get_type(uintptr_t)');
const typeName = native<(type: number) => string | null>('str uv_handle_type_name(int)');
const isActive = native<(handle: bigint) => number>('int uv_is_active(uintptr_t)');
const pidOf = native<(handle: bigint) => number>('int uv_process_get_pid(uintptr_t)');

/** The children that this thread's libuv loop has yet to reap. Node lists only the ref'd ones. */
export function uvChildren(): number[] {
  const pids: number[] = [];
  const visit: Visitor = (handle) => {
    if (typeName(typeOf(handle)) === 'process' && isActive(handle)) pids.push(pidOf(handle));
  };
  walk(loop, visit, null);
  return pids;
}
