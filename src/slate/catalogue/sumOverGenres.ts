import type { ModelRows } from './ModelRows.js';

/**
 * A function from a row to, for each anchor, the sum over the row's genres of what each is worth beside the anchor's.
 * It reuses its result. A build asks for hundreds of rows, so `valueOf` is called only once for a genre and an anchor.
 */
export function sumOverGenres(
  { index: { anySlots }, keys }: ModelRows,
  anchors: readonly number[],
  valueOf: (genre: number, theirs: readonly number[]) => number,
): (row: number) => Float64Array {
  const anchored = anchors.map((anchor) => anySlots.slotsOf(keys[anchor]));
  const byGenre = new Map<number, Float64Array>();
  const sums = new Float64Array(anchors.length);
  const valuesOf = (genre: number): Float64Array => {
    const values = sums.map((_, n) => valueOf(genre, anchored[n]));
    byGenre.set(genre, values);
    return values;
  };
  return (row) => {
    sums.fill(0);
    for (const genre of anySlots.slotsOf(keys[row])) {
      const values = byGenre.get(genre) ?? valuesOf(genre);
      for (let n = 0; n < sums.length; n++) sums[n] += values[n];
    }
    return sums;
  };
}
