// What a seed stands for: which faults happen, how often, and to whom.
import { Random } from '../random';
import type { FaultName } from './names';

/** The most that anything is held back. */
export const LONGEST_DELAY_MS = 10;

/** How many of the seeds use any one fault. */
const SHARE = 0.6;
const STRENGTHS = [0.2, 0.5, 0.9, 1];
/** How many of the sources are not delayed. If all were late, few would overtake another. */
const NEVER_LATE = 0.35;
/** After so many, faults thin out, so that a large transfer or a crowd stays quick. */
const FAULTS_PER_SOURCE = 20;
const SOURCES_PER_NAME = 30;
/** Each further fault is this much less likely, so a million chunks meet about 65. */
const THINNING = 0.75;

/** The faults that a seed uses, of those allowed. Allowing only some of them changes no other. */
export function mixOf(seed: number, allowed: readonly FaultName[]): FaultName[] {
  const draws = allowed.map((fault) => new Random(seed, 'mix', fault).next());
  const limit = Math.max(SHARE, Math.min(...draws));
  return allowed.filter((_, i) => draws[i]! <= limit);
}

export class Plan {
  readonly #seed: number;
  readonly #strengths: Map<FaultName, number>;
  readonly #thread: string;
  readonly #counts = new Map<string, number>();

  /** @param thread Tells this thread's sources from those of others with the same seed. */
  constructor(seed: number, allowed: readonly FaultName[], thread = '') {
    this.#seed = seed;
    this.#thread = thread;
    this.#strengths = new Map(
      mixOf(seed, allowed).map((fault) => [fault, new Random(seed, fault).pick(STRENGTHS)]),
    );
  }

  /**
   * @param name The same in every run, so no fd or port. Sources of one name are numbered.
   * @param onFirst Hears of the first fault of each kind.
   */
  source(name: string, onFirst?: (fault: FaultName) => void): Source {
    const count = (this.#counts.get(name) ?? 0) + 1;
    this.#counts.set(name, count);
    const share = Math.min(1, SOURCES_PER_NAME / count);
    const dice = [...this.#strengths].map(([fault, strength]): [FaultName, Die] => {
      const random = new Random(this.#seed, this.#thread, name, String(count), fault);
      const isSpared = fault === 'delay' && random.next() < NEVER_LATE;
      return [fault, { random, chance: isSpared ? 0 : strength * share, hits: 0 }];
    });
    return new Source(new Map(dice), onFirst);
  }
}

interface Die {
  readonly random: Random;
  readonly chance: number;
  hits: number;
}

/** A socket or a call site. Its draws do not depend on when other sources make theirs. */
export class Source {
  readonly #dice: Map<FaultName, Die>;
  readonly #onFirst: ((fault: FaultName) => void) | undefined;

  constructor(dice: Map<FaultName, Die>, onFirst: ((fault: FaultName) => void) | undefined) {
    this.#dice = dice;
    this.#onFirst = onFirst;
  }

  /** If the fault is to happen now, returns the numbers to shape it with. */
  draw(fault: FaultName): Random | undefined {
    const die = this.#dice.get(fault);
    if (!die) return undefined;
    const rarity = fault === 'reset' || fault === 'loss' ? 0.3 : 1;
    const thinning = Math.min(1, THINNING ** (die.hits - FAULTS_PER_SOURCE));
    if (die.random.next() >= die.chance * rarity * thinning) return undefined;
    if (die.hits++ === 0) this.#onFirst?.(fault);
    return die.random;
  }

  /** For how many milliseconds the fault holds something back, or 0 if it does not happen now. */
  wait(fault: FaultName): number {
    const random = this.draw(fault);
    return random ? lateness(random) : 0;
  }
}

/** In milliseconds. A third of the waits are the longest, which beats the most sleeps. */
export function lateness(random: Random): number {
  return LONGEST_DELAY_MS * Math.min(1, 1.5 * (1 - random.next()));
}
