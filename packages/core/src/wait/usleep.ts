import { native } from '../ffi/libc';

/** usleep(3): blocks the thread for that long, or until a signal handler runs. */
export const usleep = native<(microseconds: number) => number>('int usleep(uint)');
