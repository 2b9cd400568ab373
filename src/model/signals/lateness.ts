import { INDEX_SHIFT } from '../layout.js';
import { NUDGE, prior, type Signal } from './Signal.js';

const { ceil, log, max, min, round } = Math;

/** An event counts half as late once this share of its user's history has come after it. */
const HALF_LIFE = 0.07;
/** The late events that every item is taken both to have and to be expected to have. */
const USUAL = 2;

/** log(an item's events at the ends of histories, over what chance would put there). It tells what is current without times. */
export const lateness: Signal = {
  prior: prior(0, 0.3, 0, 2),
  table: {
    name: 'lateness',
    learn({ pool: { heap }, matrix: { byUser, rows, columnOffsets } }) {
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
      const stored = new Int32Array(ceil(((rows.at(-1) ?? -1) + 1) / 4));
      const nudges = new Int8Array(stored.buffer);
      rows.forEach((row, column) => {
        const byChance =
          (total * (columnOffsets[column + 1] - columnOffsets[column])) / max(1, entries.length);
        nudges[row] = max(-127, min(127, round(log((late[column] + USUAL) / (byChance + USUAL)) / NUDGE)));
      });
      return [stored];
    },
  },
  termOf: (_, [{ buffer, byteOffset, byteLength }]) => ({
    nudges: new Int8Array(buffer, byteOffset, byteLength),
  }),
};
