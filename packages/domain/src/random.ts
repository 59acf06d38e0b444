import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** A seeded source of randomness: the same seed gives the same sequence on every machine. */
export interface Random {
  /** A number from 0 up to, but not including, 1. */
  number(): number;
  /** An integer from `min` to `max`, both included. */
  integer(min: number, max: number): number;
  /** One of the items, which must not be empty. */
  pick<T>(items: readonly T[]): T;
  /** The items in a random order, as a new array. */
  shuffle<T>(items: readonly T[]): T[];
}

/** The first draws are discarded: the generator copies its seed into its state, so they resemble the seed. */
const WARM_UP_DRAWS = 16;

/**
 * MurmurHash3's 32-bit finaliser. The generator is linear, so without it seeds that differ in one bit would give draws
 * that differ in the same bits for ever.
 */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Takes any whole number. Neighbouring seeds give independent sequences. */
export function createRandom(seed: number): Random {
  const generator = xoroshiro128plus(scramble(seed ^ scramble(Math.floor(seed / 2 ** 32))));
  for (let i = 0; i < WARM_UP_DRAWS; i++) generator.next();
  return drawingFrom(generator);
}

/**
 * A source of randomness that draws on the system's secure generator, so that it has no seed and cannot be predicted.
 */
export function createSecretRandom(): Random {
  const words = new Int32Array(1024);
  let left = 0;
  const generator: RandomGenerator = {
    next() {
      if (left === 0) left = crypto.getRandomValues(words).length;
      return words[--left]!;
    },
    clone: () => generator,
    getState: () => [],
  };
  return drawingFrom(generator);
}

function drawingFrom(generator: RandomGenerator): Random {
  const integer = (min: number, max: number): number => uniformInt(generator, min, max);
  return {
    number: () => uniformFloat64(generator),
    integer,
    pick<T>(items: readonly T[]): T {
      if (items.length === 0) throw new RangeError("cannot pick from an empty list");
      return items[integer(0, items.length - 1)]!;
    },
    shuffle<T>(items: readonly T[]): T[] {
      const result = [...items];
      for (let i = result.length - 1; i > 0; i--) {
        const j = integer(0, i);
        [result[i], result[j]] = [result[j]!, result[i]!];
      }
      return result;
    },
  };
}
