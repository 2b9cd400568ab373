import { liftOf } from '../neighbours.js';
import { fameDiscounts } from '../training/fameDiscounts.js';
import { learnNeighbours } from '../training/learnNeighbours.js';
import { prior, type Signal } from './Signal.js';

/** log(1 + the chance that an item comes right after the user's last few, over 1%). */
export const successors: Signal = {
  prior: prior(0.2, 0.5, 0, 4),
  table: {
    name: 'successors',
    learn: ({ pool, matrix }) =>
      learnNeighbours(pool, matrix, {
        after: [1, 0.4, 0.15],
        before: [],
        scales: fameDiscounts(matrix),
        shrinkage: 10,
        longest: 100,
        entries: 750_000,
      }),
  },
  termOf: ({ table, latest }, lists) => liftOf(lists, latest, table.spare, { base: 0.01, entries: 1_000 }),
};
