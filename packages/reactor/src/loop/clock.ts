import { now } from '@pselect/core';

/** What a reactor's timers go by. */
export interface Clock {
  /** Milliseconds since any fixed moment. It never goes back. */
  now(): number;
}

export const monotonicClock: Clock = { now };
