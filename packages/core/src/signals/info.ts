import { constants } from 'node:os';
import { type SignalName, signalName } from './names';

/** One delivery of a signal, from its `siginfo_t`. */
export interface SignalInfo {
  /** Its usual name. A real-time signal's counts up from `SIGRTMIN`, except `SIGRTMAX`. */
  readonly signal: SignalName;
  readonly number: number;
  /** `si_code`: 0 from kill(2), -1 from sigqueue(3), positive from the kernel. */
  readonly code: number;
  /** The sender, or for SIGCHLD the child. 0 if no process sent it. */
  readonly pid: number;
  /** The real user id of that process. */
  readonly uid: number;
  /** The integer that came with sigqueue(3), a POSIX timer or a message queue. */
  readonly value: number | undefined;
  /** For SIGCHLD: the child's exit code if `code` is 1 (`CLD_EXITED`), or else its signal. */
  readonly status: number | undefined;
}

export const SIZEOF_SIGINFO_T = 128;

// Indexes of 32-bit words. si_status and si_value share a place.
export const SI_SIGNO = 0;
export const SI_CODE = 2;
export const SI_PID = 4;
const SI_UID = 5;
export const SI_STATUS = 6;

const SI_USER = 0;
const SI_QUEUE = -1;
const SI_TIMER = -2;
const SI_MESGQ = -3;
const SI_TKILL = -6;

export function decodeSiginfo(words: Int32Array): SignalInfo {
  const number = words[SI_SIGNO]!;
  const code = words[SI_CODE]!;
  const aboutChild = number === constants.signals.SIGCHLD && code > 0;
  const queued = code === SI_QUEUE || code === SI_MESGQ;
  const hasSender = aboutChild || queued || code === SI_USER || code === SI_TKILL;
  return {
    signal: signalName(number),
    number,
    code,
    pid: hasSender ? words[SI_PID]! : 0,
    uid: hasSender ? words[SI_UID]! >>> 0 : 0,
    value: queued || code === SI_TIMER ? words[SI_STATUS] : undefined,
    status: aboutChild ? words[SI_STATUS] : undefined,
  };
}
