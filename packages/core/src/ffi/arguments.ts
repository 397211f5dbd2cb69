// Checks for what callers pass. Each error names the argument, the rule and the value.
import { inspect, types } from 'node:util';

export const INT_MIN = -0x8000_0000;
export const INT_MAX = 0x7fff_ffff;

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  const error = new TypeError(`${name} must be ${expected}, got ${show(value)}`);
  return Object.assign(error, { code: 'ERR_INVALID_ARG_TYPE' });
}

export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  const error = new RangeError(`${name} must be ${expected}, got ${show(value)}`);
  return Object.assign(error, { code: 'ERR_OUT_OF_RANGE' });
}

/** A RangeError for a number that breaks the rule, and a TypeError for anything else. */
export function wrongNumber(name: string, expected: string, value: unknown): Error {
  return (typeof value === 'number' ? outOfRange : wrongType)(name, expected, value);
}

export function checkInteger(name: string, value: number, min = INT_MIN, max = INT_MAX): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw wrongNumber(name, `an integer from ${min} to ${max}`, value);
}

export function checkDuration(name: string, value: number): void {
  if (Number.isFinite(value) && value >= 0) return;
  throw wrongNumber(name, 'a finite number of milliseconds, 0 or more', value);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) throw wrongType(name, 'an object', value);
}

export function checkBoolean(name: string, value: unknown): void {
  if (typeof value !== 'boolean') throw wrongType(name, 'true or false', value);
}

export function checkBytes(name: string, value: unknown): void {
  if (!types.isUint8Array(value)) throw wrongType(name, 'a Buffer or Uint8Array', value);
}

/** Checks a string that C will read up to its first NUL. */
export function checkCString(name: string, value: unknown): void {
  if (typeof value !== 'string') throw wrongType(name, 'a string', value);
  if (value.includes('\0')) throw outOfRange(name, 'a string with no NUL inside', value);
}

function show(value: unknown): string {
  return inspect(value, {
    depth: 0,
    maxArrayLength: 4,
    maxStringLength: 120,
    breakLength: Infinity,
  });
}
