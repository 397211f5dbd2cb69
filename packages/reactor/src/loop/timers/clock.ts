import { now } from '@pselect/core';

/** What a reactor's timers go by. Only a clock that does not follow real time needs more than `now`. */
export interface Clock {
  /** Milliseconds since any fixed moment. It never goes back. */
  now(): number;
  /** How many real milliseconds to wait for a deadline that lies ahead. By default, all until it. */
  patience?(deadline: number): number;
  /** Called when that wait has passed and nothing has happened. */
  idle?(deadline: number): void;
}

export const monotonicClock: Clock = { now };
