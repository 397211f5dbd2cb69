import { constants } from 'node:os';
import { checkInteger, outOfRange, wrongType } from '../ffi/arguments';
import { native } from '../ffi/libc';

/** A signal's name. Real-time signals count up from `SIGRTMIN` or down from `SIGRTMAX`. */
export type SignalName =
  NodeJS.Signals | 'SIGRTMIN' | 'SIGRTMAX' | `SIGRTMIN+${number}` | `SIGRTMAX-${number}`;

/** A signal, by name or by number. */
export type Signal = SignalName | number;

// libc keeps the kernel's first few real-time signals for its threads.
export const SIGRTMIN = native<() => number>('int __libc_current_sigrtmin()')();
export const SIGRTMAX = native<() => number>('int __libc_current_sigrtmax()')();

const numbers = new Map<string, number>(Object.entries(constants.signals));
numbers.set('SIGRTMIN', SIGRTMIN).set('SIGRTMAX', SIGRTMAX);
for (let step = 0; step <= SIGRTMAX - SIGRTMIN; step++) {
  numbers.set(`SIGRTMIN+${step}`, SIGRTMIN + step);
}
for (let step = 0; step <= SIGRTMAX - SIGRTMIN; step++) {
  numbers.set(`SIGRTMAX-${step}`, SIGRTMAX - step);
}

// Where a number has several names, the first is the usual one.
const names = new Map([...numbers].reverse().map(([name, number]) => [number, name as SignalName]));

/** The number of a signal. Throws if there is no such signal. */
export function signalNumber(signal: Signal): number {
  if (typeof signal === 'number') {
    checkInteger('signal', signal, 1, SIGRTMAX);
    if (names.has(signal)) return signal;
    throw outOfRange('signal', 'a number that libc does not reserve for its threads', signal);
  }
  const number = numbers.get(signal);
  if (number !== undefined) return number;
  const refuse = typeof signal === 'string' ? outOfRange : wrongType;
  const last = `SIGRTMIN+${SIGRTMAX - SIGRTMIN}`;
  throw refuse('signal', `a number, a name like 'SIGTERM', or 'SIGRTMIN' to '${last}'`, signal);
}

/** The usual name of a signal. Throws if there is no such signal. */
export function signalName(signal: Signal): SignalName {
  return names.get(signalNumber(signal))!;
}

/** Every signal that a program may use. */
export const ALL_SIGNALS: readonly number[] = [...names.keys()].sort((a, b) => a - b);
