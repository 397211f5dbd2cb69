/**
 * A place in time. The deadline is kept as the two halves of its bits, which compare as the number
 * does. V8 would box a field with a fraction, and give the collector twice the objects to copy.
 */
export interface Rank {
  high: number;
  low: number;
  /** Orders equal deadlines. */
  readonly id: number;
}

const SIGN = 1 << 31;
const whole = new Float64Array(1);
const halves = new Int32Array(whole.buffer);

export function before(a: Rank, b: Rank): boolean {
  if (a.high !== b.high) return a.high < b.high;
  return a.low !== b.low ? a.low < b.low : a.id < b.id;
}

/** Carries a deadline to and from a rank. As an argument or a result, V8 would box the number. */
export class Deadline {
  milliseconds = NaN;

  readFrom({ high, low }: Rank): this {
    const flip = high >> 31;
    halves[1] = high ^ (flip & ~SIGN);
    halves[0] = low ^ flip ^ SIGN;
    this.milliseconds = whole[0]!;
    return this;
  }

  writeTo(rank: Rank): void {
    whole[0] = this.milliseconds;
    // The low half has no sign of its own, and the bits of a negative number grow as it falls.
    const flip = halves[1]! >> 31;
    rank.high = halves[1]! ^ (flip & ~SIGN);
    rank.low = halves[0]! ^ flip ^ SIGN;
  }
}
