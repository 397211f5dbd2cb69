// Between our events and the bits that poll and epoll share, by the rules that select follows.
import { EPOLLERR, EPOLLHUP, EPOLLIN, EPOLLOUT, EPOLLPRI } from '@pselect/core/internal';
import { EXCEPTIONAL, READABLE, WRITABLE } from './poller';

export function toPollEvents(interest: number): number {
  return (
    (interest & READABLE ? EPOLLIN : 0) |
    (interest & WRITABLE ? EPOLLOUT : 0) |
    (interest & EXCEPTIONAL ? EPOLLPRI : 0)
  );
}

export function fromPollEvents(bits: number): number {
  return (
    (bits & (EPOLLIN | EPOLLHUP | EPOLLERR) ? READABLE : 0) |
    (bits & (EPOLLOUT | EPOLLERR) ? WRITABLE : 0) |
    (bits & EPOLLPRI ? EXCEPTIONAL : 0)
  );
}
