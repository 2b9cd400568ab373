import { floatsOf } from '../arrays.js';
import { liftOf } from '../neighbours.js';
import { likesRegression, predict } from './regression.js';
import type { Formula } from './Signal.js';

/** The table holds rows, and then a column of values for each trend. */
const trend = (column: number): Formula => ({
  table: { name: 'trends' },
  termOf: (_, [rows, ...columns]) => ({ rows, values: floatsOf(columns[column]) }),
});

/** Signals that training no longer weighs, and that stored models may still name. */
export const RETIRED: Readonly<Record<string, Formula>> = {
  popularity: { termOf: () => ({ popularity: 1 }) },
  likesNow: trend(0),
  likesLately: trend(1),
  likesEver: trend(2),
  approval: trend(3),
  youth: trend(4),
  recentFollowers: {
    table: { name: 'followers' },
    termOf: ({ table, recent }, lists) => liftOf(lists, recent, table.spare, { base: 0.004, entries: 8_000 }),
  },
  regression: { table: likesRegression.table, termOf: ({ lasting }, arrays) => predict(arrays, lasting, 0) },
};
