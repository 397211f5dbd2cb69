import type { Random } from '../random';

/** A chunk up to this size is sometimes cut after every byte. */
const SMALL = 64;
const MOST_CUTS = 4;

/** A place inside two or more bytes, by preference one that a careless parser trips on. */
export function awkwardPlace(bytes: Uint8Array, random: Random): number {
  const { length } = bytes;
  const anywhere = 1 + random.below(length - 1);
  const next = (matches: (index: number) => boolean): number => {
    for (let step = 0; step < length - 1; step++) {
      const index = 1 + ((anywhere - 1 + step) % (length - 1));
      if (matches(index)) return index;
    }
    return anywhere;
  };
  const place = random.pick([
    () => anywhere,
    () => 1 + random.below(4),
    () => length - 1 - random.below(4),
    // Inside a UTF-8 character, and then inside a CRLF.
    () => next((index) => bytes[index]! >> 6 === 0b10),
    () => next((index) => bytes[index] === 0x0a),
  ])();
  return Math.max(1, Math.min(length - 1, place));
}

/** Cuts two or more bytes into two or more pieces. */
export function cutUp(bytes: Uint8Array, random: Random): Uint8Array[] {
  const places =
    bytes.length <= SMALL && random.below(8) === 0
      ? [...bytes.keys()].slice(1)
      : Array.from({ length: 1 + random.below(MOST_CUTS) }, () => awkwardPlace(bytes, random));
  const starts = [0, ...new Set(places.sort((a, b) => a - b))];
  return starts.map((start, i) => bytes.subarray(start, starts[i + 1]));
}
