// A pidfd names one process for good, whoever gets its pid later. It is readable once that has ended.
import { constants } from 'node:os';
import { checkInteger } from '../ffi/arguments';
import { check, systemError } from '../ffi/errors';
import { errno, native, type Pointer } from '../ffi/libc';
import { checkFd } from '../fd/limit';
import { opening } from '../fd/worker-hooks';
import { SI_CODE, SI_PID, SI_STATUS, SIZEOF_SIGINFO_T } from '../signals/info';
import {
  ALL_SIGNALS,
  type Signal,
  type SignalName,
  signalName,
  signalNumber,
} from '../signals/names';

const { ECHILD, EINTR, ESRCH } = constants.errno;

// glibc has wrapped these only since 2.36. Their numbers are the same on x64 and arm64.
const SYS_PIDFD_SEND_SIGNAL = 424;
const SYS_PIDFD_OPEN = 434;
const P_PID = 1;
const P_PIDFD = 3;
const WNOHANG = 1;
const WEXITED = 4;
const CLD_EXITED = 1;

const syscall = native<(...words: number[]) => number>(
  'long syscall(long, long, long, long, long)',
);
const openingSyscall = opening(syscall);
const waitid = native<(type: number, id: number, info: Pointer, options: number) => number>(
  'int waitid(int, int, void *, int)',
);

/** How a process ended. Both are `null` only if other code in this process reaped it first. */
export interface ExitStatus {
  /** The exit code, or `null` if a signal ended it. */
  readonly code: number | null;
  /** The signal that ended it, or `null` if it exited. */
  readonly signal: SignalName | null;
}

/** Opens a close-on-exec pidfd. */
export function pidfdOpen(pid: number): number {
  checkInteger('pid', pid, 1);
  return check(openingSyscall(SYS_PIDFD_OPEN, pid, 0, 0, 0), 'pidfd_open');
}

/** Sends a signal. Returns false if the process is gone. */
export function pidfdSendSignal(pidfd: number, signal: Signal): boolean {
  checkFd(pidfd);
  if (syscall(SYS_PIDFD_SEND_SIGNAL, pidfd, signalNumber(signal), 0, 0) === 0) return true;
  const number = errno();
  if (number === ESRCH) return false;
  throw systemError(number, 'kill');
}

/** Reaps this one child. Unless told to wait, it returns `undefined` while the child runs. */
export function reap(
  child: { readonly pidfd: number } | { readonly pid: number },
  wait = false,
): ExitStatus | undefined {
  const [type, id] = 'pidfd' in child ? [P_PIDFD, child.pidfd] : [P_PID, child.pid];
  checkInteger('child', id, 0);
  const info = new Int32Array(SIZEOF_SIGINFO_T / 4);
  while (waitid(type, id, info, WEXITED | (wait ? 0 : WNOHANG)) < 0) {
    const number = errno();
    if (number === ECHILD) return { code: null, signal: null };
    if (number !== EINTR) throw systemError(number, 'waitid');
  }
  if (info[SI_PID] === 0) return undefined;
  const status = info[SI_STATUS]!;
  if (info[SI_CODE] === CLD_EXITED) return { code: status, signal: null };
  // The signals that libc reserves have no names, but they can end a process.
  const signal = ALL_SIGNALS.includes(status) ? signalName(status) : (`SIG${status}` as SignalName);
  return { code: null, signal };
}
