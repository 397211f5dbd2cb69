import { checkInteger, checkObject, wrongType } from '../ffi/arguments';
import { addressOf, NULL, type Pointer } from '../ffi/libc';

/** `struct timespec`. */
export interface Timespec {
  readonly seconds: number;
  /** From 0 to 999,999,999. */
  readonly nanoseconds: number;
}

/** `struct timeval`. */
export interface Timeval {
  seconds: number;
  /** From 0 to 999,999. */
  microseconds: number;
}

// Both structs are two 64-bit fields. What we store fits in their low halves.
const struct = new Int32Array(4);
const address = addressOf(struct);
const SECONDS = 0;
const FRACTION = 2;

/** The C form of a timeout, valid until the next call. */
export function encodeTimespec(timeout: Timespec | null): Pointer {
  if (timeout === null) return NULL;
  checkObject('timeout', timeout);
  return encode(timeout.seconds, 'timeout.nanoseconds', timeout.nanoseconds, 999_999_999);
}

/** The C form of a timeout, valid until the next call. */
export function encodeTimeval(timeout: Timeval | null): Pointer {
  if (timeout === null) return NULL;
  checkObject('timeout', timeout);
  if (Object.isFrozen(timeout)) {
    throw wrongType('timeout', 'an object that is not frozen, to take the time left', timeout);
  }
  return encode(timeout.seconds, 'timeout.microseconds', timeout.microseconds, 999_999);
}

/** Reads back what the kernel left in the struct from {@link encodeTimeval}. */
export function decodeTimeval(into: Timeval): void {
  into.seconds = struct[SECONDS]!;
  into.microseconds = struct[FRACTION]!;
}

function encode(seconds: number, name: string, fraction: number, max: number): Pointer {
  checkInteger('timeout.seconds', seconds, 0);
  checkInteger(name, fraction, 0, max);
  struct[SECONDS] = seconds;
  struct[FRACTION] = fraction;
  return address;
}
