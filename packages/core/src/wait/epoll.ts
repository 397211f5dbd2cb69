import { checkFd } from '../fd/limit';
import { O_CLOEXEC } from '../fd/fcntl';
import { checkInteger } from '../ffi/arguments';
import { check } from '../ffi/errors';
import { errno, native, type Pointer } from '../ffi/libc';
import { checkWait } from './select';

export const EPOLLIN = 0x1;
export const EPOLLPRI = 0x2;
export const EPOLLOUT = 0x4;
export const EPOLLERR = 0x8;
export const EPOLLHUP = 0x10;

export const EPOLL_CTL_ADD = 1;
export const EPOLL_CTL_DEL = 2;
export const EPOLL_CTL_MOD = 3;

// `struct epoll_event` in 32-bit words. It is packed on x86-64 alone.
const EVENT_WORDS = process.arch === 'x64' ? 3 : 4;
const DATA = EVENT_WORDS - 2;

const create = native<(flags: number) => number>('int epoll_create1(int)');
const control = native<(epoll: number, operation: number, fd: number, event: Pointer) => number>(
  'int epoll_ctl(int, int, int, void *)',
);
const rawWait = native<(epoll: number, events: Pointer, count: number, timeout: number) => number>(
  'int epoll_wait(int, void *, int, int)',
);

const event = new Int32Array(EVENT_WORDS);

/** Opens a close-on-exec epoll instance. */
export function epollCreate(): number {
  return check(create(O_CLOEXEC), 'epoll_create1');
}

/**
 * Adds, changes or removes an entry. Its events will carry `fd` and `tag`.
 * @returns 0 or the error number: most failures here are answers about the fd, not faults.
 */
export function epollControl(
  epoll: number,
  operation: number,
  fd: number,
  events = 0,
  tag = 0,
): number {
  checkFd(epoll);
  checkFd(fd);
  event[0] = events;
  event[DATA] = fd;
  event[DATA + 1] = tag;
  return control(epoll, operation, fd, event) === 0 ? 0 : errno();
}

/** Room for the results of one epoll wait. */
export class EpollEvents {
  #words = new Int32Array(64 * EVENT_WORDS);

  /** Fetches up to `room` events without sleeping. Returns their count, or `INTERRUPTED`. */
  poll(epoll: number, room: number): number {
    checkFd(epoll);
    return checkWait(rawWait(epoll, this.#reserve(room), room, 0), 'epoll_wait');
  }

  events(index: number): number {
    return this.#words[index * EVENT_WORDS]!;
  }

  fd(index: number): number {
    return this.#words[index * EVENT_WORDS + DATA]!;
  }

  tag(index: number): number {
    return this.#words[index * EVENT_WORDS + DATA + 1]!;
  }

  #reserve(room: number): Int32Array {
    checkInteger('room', room, 1);
    if (this.#words.length < room * EVENT_WORDS)
      this.#words = new Int32Array(2 * room * EVENT_WORDS);
    return this.#words;
  }
}
