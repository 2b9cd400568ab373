import type { Heap } from '../kernels/Heap.js';
import { INDEX_SHIFT } from '../layout.js';
import type { Matrix } from './matrix.js';

const { exp, log } = Math;

/** An event counts half as late once this share of its user's history has come after it. */
const HALF_LIFE = 0.07;
/** The late events that every item is taken both to have and to be expected to have. */
const USUAL = 2;
const LATENESS = 0.5;
const FAME = 0.2;

/**
 * [columns]: what the chance that an item followed another is multiplied by, to say whether it will again. It is more
 * for an item that stands late in its users' histories, which tells what is current even without times, and less for
 * one that follows everything. Over all events its geometric mean is 1.
 */
export function prospectsOf(heap: Heap, { byUser, rows, columnOffsets }: Matrix): Float32Array {
  const offsets = heap.ints(byUser.offsets, byUser.lines + 1);
  const entries = heap.ints(byUser.entries, offsets[byUser.lines]);
  const late = new Float64Array(rows.length);
  let total = 0;
  for (let user = 0; user < byUser.lines; user++) {
    const fade = 0.5 ** (1 / (HALF_LIFE * (offsets[user + 1] - offsets[user])));
    for (let at = offsets[user + 1] - 1, weight = 1; at >= offsets[user]; at--, weight *= fade) {
      late[entries[at] >>> INDEX_SHIFT] += weight;
      total += weight;
    }
  }
  let mean = 0;
  const logarithms = new Float32Array(rows.length).map((_, column) => {
    const events = columnOffsets[column + 1] - columnOffsets[column];
    const share = events && events / entries.length;
    const value = LATENESS * log((late[column] + USUAL) / (share * total + USUAL)) - FAME * log(events + 3);
    mean += share * value;
    return value;
  });
  return logarithms.map((value) => exp(value - mean));
}
