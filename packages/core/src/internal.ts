// What the reactor package needs of core beyond pselect/core. Users cannot import it.
export { checkFd } from './fd/limit';
export { IOV_MAX } from './fd/transfer';
export { owned } from './fd/worker-hooks';
export * from './ffi/arguments';
export { isShortage, isSystemError, systemError } from './ffi/errors';
export { threadState } from './ffi/thread-state';
export { aboutAddress, ipVersion } from './net/address';
export { encodeName } from './net/names';
export { checkFdList, SCM_MAX_FD } from './net/control';
export { isAtEnd, SO_ACCEPTCONN, SO_DOMAIN, unacknowledgedBytes } from './net/state';
export { dropQueuedError, FixedBuffer, recvInto, sendBytes, sendFrom } from './net/messages';
export { uvLoop } from './node/uv-loop';
export * from './wait/epoll';
export { setTimerSlack } from './wait/timer-slack';
export { POLLNVAL, ppoll } from './wait/ppoll';
export { SIGRTMIN } from './signals/names';
export { type ExitStatus, pidfdOpen, pidfdSendSignal, reap } from './process/pidfd';
export { posixSpawn } from './process/posix-spawn';
