// The calls that libuv offers for embedding its loop in another.
import koffi from 'koffi';
import { native, type Pointer } from '../ffi/libc';

type LoopCall = (loop: bigint) => number;
const getLoop = native<(env: unknown, into: Pointer) => number>(
  'int napi_get_uv_event_loop(void *, void *)',
);
const backendFd = native<LoopCall>('int uv_backend_fd(void *)');
const backendTimeout = native<LoopCall>('int uv_backend_timeout(void *)');
const loopAlive = native<LoopCall>('int uv_loop_alive(void *)');
const updateTime = native<(loop: bigint) => void>('void uv_update_time(void *)');

const metricsInfo = native<(loop: bigint, into: Pointer) => number>(
  'int uv_metrics_info(void *, void *)',
);

/** The offset of `active_reqs.count` in `uv_loop_t`: a public field, fixed throughout libuv 1. */
const ACTIVE_REQS = 32;

/** `uv_metrics_t`, which begins with `loop_count`. */
const metrics = new Int32Array(32);
const found = new BigUint64Array(1);
getLoop(koffi.node.env, found);
export const loop = found[0]!;

let lastTimeout = -1;

/** This thread's libuv loop. */
export const uvLoop = {
  /** Its epoll fd, which is readable when it has I/O to handle. */
  fd: backendFd(loop),

  /** Milliseconds until it has other work: 0 for now, -1 for never. */
  timeout(): number {
    // Its clock matters only while it has a timer, and is otherwise left alone to save a call.
    if (lastTimeout <= 0 && (lastTimeout = backendTimeout(loop)) <= 0) return lastTimeout;
    updateTime(loop);
    return (lastTimeout = backendTimeout(loop));
  },

  /** How many poll phases it has begun, modulo 2 ** 30. */
  polls(): number {
    metricsInfo(loop, metrics);
    return metrics[0]! & 0x3fff_ffff;
  },

  /** How many requests it has under way, in the thread pool or on sockets. */
  requests(): number {
    return koffi.decode(loop, ACTIVE_REQS, 'uint') as number;
  },

  /** Whether anything on it would keep the thread from exiting. */
  isAlive(): boolean {
    return loopAlive(loop) !== 0;
  },
};
