import { liftOf } from '../neighbours.js';
import { TopRows } from '../TopRows.js';
import { fameDiscounts } from '../training/fameDiscounts.js';
import { learnNeighbours } from '../training/learnNeighbours.js';
import { prior, type Signal, type Table } from './Signal.js';

const after = Array.from({ length: 30 }, (_, n) => 0.5 ** ((n + 1) / 15));
const STEPPING_STONES = 10;

const following: Table = {
  name: 'followers',
  learn: ({ pool, matrix }) =>
    learnNeighbours(pool, matrix, {
      after,
      before: [],
      scales: fameDiscounts(matrix),
      shrinkage: 150,
      longest: 250,
      entries: 2_000_000,
    }),
};

/** log(1 + the chance that an item comes within 30 events after the user's items, over 0.4%). */
export const followers: Signal = {
  prior: prior(0.6, 0.8, 0, 4),
  table: following,
  termOf: ({ table, recent }, lists) => liftOf(lists, recent, table.spare, { base: 0.004, entries: 4_000 }),
};

export const latestFollowers: Signal = {
  prior: prior(0.1, 0.5, 0, 4),
  table: following,
  termOf: ({ table, latest }, lists) => liftOf(lists, latest, table.spare, { base: 0.004, entries: 1_000 }),
};

/** The same for the likeliest followers of the user's last few items: two steps reach what sparse feedback has not paired. */
export const furtherFollowers: Signal = {
  prior: prior(0.1, 0.5, 0, 4),
  table: following,
  termOf({ table, latest }, lists) {
    const first = liftOf(lists, latest, table.spare, { base: 0.004, entries: 50 });
    const best = new TopRows(STEPPING_STONES, 0);
    first.rows.forEach((row, n) => best.offer(row, first.values[n]));
    const weights = best.scores.map(Math.expm1);
    const total = weights.reduce((sum, weight) => sum + weight, 0.5);
    return liftOf(lists, { rows: best.rows, weights, total }, table.spare, { base: 0.004, entries: 300 });
  },
};
