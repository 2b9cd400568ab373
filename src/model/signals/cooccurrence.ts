import { liftOf } from '../neighbours.js';
import { learnNeighbours } from '../training/learnNeighbours.js';
import { prior, type Signal } from './Signal.js';

const either = new Array<number>(60).fill(1);

/**
 * log(1 + the chance of a walk from one of the user's items, by way of another user, to an item, over 0.2%). The
 * chance is divided by the root of the item's interest, as in RP3β (Paudel and others, 2016). It needs no order.
 */
export const cooccurrence: Signal = {
  prior: prior(0.7, 0.7, 0, 4),
  table: {
    name: 'cooccurrence',
    learn: ({ pool, matrix, measures }) =>
      learnNeighbours(pool, matrix, {
        after: either,
        before: either,
        perUser: true,
        scales: Float32Array.from(matrix.rows, (row) => 3 / Math.sqrt(1 + measures.interest[row])),
        shrinkage: 3,
        longest: 200,
        entries: 1_250_000,
      }),
  },
  termOf: ({ table, lasting }, lists) => liftOf(lists, lasting, table.spare, { base: 0.002, entries: 4_000 }),
};

export const latestCooccurrence: Signal = {
  prior: prior(0, 0.3, 0, 4),
  table: cooccurrence.table,
  termOf: ({ table, latest }, lists) => liftOf(lists, latest, table.spare, { base: 0.002, entries: 500 }),
};
