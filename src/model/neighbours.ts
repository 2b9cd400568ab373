import { placeOf } from './arrays.js';
import { INDEX_SHIFT } from './layout.js';
import { MOST_EVENTS, type Weighted } from './profile/weighEvents.js';
import { quickLog } from './quickLog.js';

const { ceil, LOG2E, max, min } = Math;

/**
 * Lists of rows that go with a row, the likeliest first, as three arrays: the rows that have a list, in ascending
 * order; the offsets, where the nth list starts; and the entries.
 */
export type Neighbours = readonly Int32Array[];

/** An entry is a row, and one of this many codes for its chance. A higher code is a lower chance. */
export const CODES = 256;
const STEPS_PER_HALVING = 12;
const CHANCES = Float32Array.from({ length: CODES }, (_, code) => 2 ** (-code / STEPS_PER_HALVING));
/** An event brings neighbours in proportion to its share of the user's interest, and at least these. */
const FEWEST = 16;

export const codeOf = (chance: number): number =>
  max(0, min(CODES - 1, (0.5 - STEPS_PER_HALVING * LOG2E * quickLog(chance)) | 0));

export const chanceOf = (entry: number): number => CHANCES[entry & 255];

let reached = new Int32Array();

/**
 * For the neighbours of the user's items, log(1 + their mean chance / `base`), from about `entries` entries of the
 * lists. `sums` ([size]) is all 0, before and after.
 */
export function liftOf(
  [sources, offsets, lists]: Neighbours,
  { rows, weights, total }: Weighted,
  sums: Float32Array,
  { base, entries }: { base: number; entries: number },
): { rows: Int32Array; values: Float32Array } {
  const room = entries + MOST_EVENTS * (FEWEST + 1);
  if (reached.length < room) reached = new Int32Array(room);
  let count = 0;
  for (let n = 0; n < rows.length; n++) {
    const source = placeOf(sources, rows[n]);
    if (source < 0) continue;
    const share = weights[n] / total;
    const end = min(offsets[source + 1], offsets[source] + FEWEST + ceil(share * entries));
    for (let at = offsets[source]; at < end; at++) {
      const target = lists[at] >>> INDEX_SHIFT;
      // Without a branch, which would be mispredicted half of the time.
      reached[count] = target;
      count += +(sums[target] === 0);
      sums[target] += share * CHANCES[lists[at] & 255];
    }
  }
  const values = new Float32Array(count);
  for (let n = 0; n < count; n++) {
    values[n] = quickLog(1 + sums[reached[n]] / base);
    sums[reached[n]] = 0;
  }
  return { rows: reached.slice(0, count), values };
}
