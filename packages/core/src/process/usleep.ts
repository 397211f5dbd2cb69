import { native } from '../ffi/libc';

/** Holds the thread for up to a second, with no fd. A signal handler may cut it short. */
export const usleep = native<(microseconds: number) => number>('int usleep(uint)');
