import type { Heap } from '../kernels/Heap.js';
import type { Address } from '../kernels/types.js';
import * as layout from '../layout.js';
import { lengthOf } from '../rows.js';

const { abs, exp, imul, max, min, sqrt } = Math;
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

/** The extremes of a block's rows. */
export class Extent {
  leastPopular = Infinity;
  mostPopular = -Infinity;
  /** The longest factors, as part of a unit vector, and the longest features, as they are stored. */
  factors = 0;
  features = 0;
  hasNew = false;

  constructor({ i32, f32 }: Heap, start: Address, count: number) {
    for (let row = start; row < start + count * ROW_BYTES; row += ROW_BYTES) {
      const popularity = f32[(row + POPULARITY) >> 2];
      this.leastPopular = min(this.leastPopular, popularity);
      this.mostPopular = max(this.mostPopular, popularity);
      this.factors = max(this.factors, f32[(row + FACTOR_SHARE) >> 2] * lengthAt(i32, row, row + FACTORS));
      this.features = max(this.features, lengthAt(i32, row + FACTORS, row + DIMENSIONS));
      this.hasNew ||= f32[(row + FACTOR_SCALE) >> 2] < 0;
    }
  }
}

/**
 * A function to a relevance that no row within an extent exceeds, sparse terms aside. Each term of the formula in
 * profile/encodeQuery.ts is taken at its highest, and a dot product at the product of the lengths and the
 * given cosine. Only with cosines of 1 is it sure.
 */
export function boundsFor({
  buffer,
}: Int8Array): (extent: Extent, factorCosine: number, featureCosine: number) => number {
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
  return (extent, factorCosine, featureCosine) => {
    const { leastPopular, mostPopular } = extent;
    const content = features * extent.features * featureCosine * (1 + ROUNDING);
    const matched =
      factors * extent.factors * factorCosine +
      content +
      (extent.hasNew ? max(0, bonus + novelty * max(0, content - novelAbove)) : 0);
    const prior =
      max(popularity * leastPopular, popularity * mostPopular) +
      max(rarity * min(0, leastPopular - rareBelow), rarity * min(0, mostPopular - rareBelow));
    const logOdds = offset + prior + matched + ROUNDING * (abs(offset) + abs(prior) + matched);
    return (1 + ROUNDING) / (1 + exp(-logOdds)) + LEAST;
  };
}
