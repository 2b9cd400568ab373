import { grown } from '../../base/grown.js';
import type { Heap } from '../kernels/Heap.js';
import type { Address } from '../kernels/types.js';
import * as layout from '../layout.js';
import { lengthOf } from '../rows.js';

const { abs, exp, imul, log, max, min, sqrt } = Math;
const { DIMENSIONS, FACTOR_SCALE, FACTOR_SHARE, FACTORS, POPULARITY, ROW_BYTES } = layout;

/** Far more than the kernels lose to rounding, as a share of the terms' sizes and of the result. */
const ROUNDING = 1e-4;
/** The kernels return no less than about this. */
const LEAST = 1e-35;

/** As `lengthOf` for the bytes between two addresses, four at a time, since every thread asks it of every row. */
function lengthAt(words: Int32Array, from: Address, to: Address): number {
  let squares = 0;
  for (let at = from >> 2; at < to >> 2; at++) {
    const word = words[at];
    const a = word >> 24;
    const b = (word << 8) >> 24;
    const c = (word << 16) >> 24;
    const d = (word << 24) >> 24;
    squares = (squares + imul(a, a) + imul(b, b) + imul(c, c) + imul(d, d)) | 0;
  }
  return sqrt(squares);
}

const [LEAST_POPULAR, MOST_POPULAR, HAS_NEW] = [0, 1, 2];
/** The longest factors, as part of a unit vector, and the longest features, as they are stored. */
const [LONGEST_FACTORS, LONGEST_FEATURES] = [3, 4];
const EXTENT = 5;

/** By block, the extremes of its rows. They lie side by side, since a scan reads them all. */
export class Extents {
  values: Float64Array = new Float64Array(0);

  /** Whether the block has been measured since it was last forgotten. */
  has(block: number): boolean {
    return EXTENT * block < this.values.length && this.values[EXTENT * block + HAS_NEW] >= 0;
  }

  forget(block: number): void {
    if (this.has(block)) this.values[EXTENT * block + HAS_NEW] = -1;
  }

  measure(block: number, { i32, f32 }: Heap, start: Address, count: number): void {
    let [leastPopular, mostPopular, hasNew, factors, features] = [Infinity, -Infinity, false, 0, 0];
    for (let row = start; row < start + count * ROW_BYTES; row += ROW_BYTES) {
      const popularity = f32[(row + POPULARITY) >> 2];
      leastPopular = min(leastPopular, popularity);
      mostPopular = max(mostPopular, popularity);
      hasNew ||= f32[(row + FACTOR_SCALE) >> 2] < 0;
      factors = max(factors, f32[(row + FACTOR_SHARE) >> 2] * lengthAt(i32, row, row + FACTORS));
      features = max(features, lengthAt(i32, row + FACTORS, row + DIMENSIONS));
    }
    this.values = grown(this.values, EXTENT * (block + 1), -1);
    this.values.set([leastPopular, mostPopular, +hasNew, factors, features], EXTENT * block);
  }
}

/** The highest cosine that a block's rows are taken to have with a query: in the factors (0), or the features (1). */
export type Cosines = (block: number, part: 0 | 1) => number;

/**
 * By block, a relevance that none of its rows exceeds, sparse terms aside. Each term of the formula in
 * profile/encodeQuery.ts is taken at its highest, and a dot product at the product of the lengths and the
 * block's cosine. That is 1 if none are given, and only then is the bound sure.
 */
export function boundsFor(
  { buffer }: Int8Array,
  { values }: Extents,
  cosines?: Cosines,
): (block: number, least?: number) => number {
  const wide = new Int16Array(buffer);
  const floats = new Float32Array(buffer);
  const factors = floats[layout.QUERY_FACTOR_SCALE / 4] * lengthOf(wide, 0, FACTORS);
  const features = floats[layout.QUERY_FEATURE_SCALE / 4] * lengthOf(wide, FACTORS, DIMENSIONS);
  const offset = floats[layout.QUERY_OFFSET / 4];
  const popularity = floats[layout.QUERY_POPULARITY / 4];
  const rarity = floats[layout.QUERY_RARITY / 4];
  const rareBelow = floats[layout.QUERY_RARE_BELOW / 4];
  const novelty = max(0, floats[layout.QUERY_NOVELTY / 4]);
  const novelAbove = floats[layout.QUERY_NOVEL_ABOVE / 4];
  const bonus = floats[layout.QUERY_NEW_ITEM_BONUS / 4];
  const logOddsOf = (block: number, factorCosine: number, featureCosine: number): number => {
    const at = EXTENT * block;
    const leastPopular = values[at + LEAST_POPULAR];
    const mostPopular = values[at + MOST_POPULAR];
    const content = features * values[at + LONGEST_FEATURES] * featureCosine * (1 + ROUNDING);
    const matched =
      factors * values[at + LONGEST_FACTORS] * factorCosine +
      content +
      (values[at + HAS_NEW] > 0 ? max(0, bonus + novelty * max(0, content - novelAbove)) : 0);
    const prior =
      max(popularity * leastPopular, popularity * mostPopular) +
      max(rarity * min(0, leastPopular - rareBelow), rarity * min(0, mostPopular - rareBelow));
    return offset + prior + matched + ROUNDING * (abs(offset) + abs(prior) + matched);
  };
  // Most blocks are far under `least`, which their log odds show without a cosine or an exponential.
  const cut = { least: 0, logOdds: -Infinity, bound: 0 };
  return (block, least = 0) => {
    if (least !== cut.least) {
      const chance = max(0, min(least, 1)) * (1 - 2 * ROUNDING);
      cut.least = least;
      cut.logOdds = log(chance / (1 - chance));
      cut.bound = chanceAtMost(cut.logOdds);
    }
    let logOdds = logOddsOf(block, 1, 1);
    if (cosines && logOdds > cut.logOdds) logOdds = logOddsOf(block, cosines(block, 0), cosines(block, 1));
    return logOdds > cut.logOdds ? chanceAtMost(logOdds) : cut.bound;
  };
}

function chanceAtMost(logOdds: number): number {
  return (1 + ROUNDING) / (1 + exp(-logOdds)) + LEAST;
}
