import type { Matrix } from './matrix.js';

const { exp, log } = Math;

const POWER = 0.2;

/** [columns]: scales for neighbours, lower for an item that follows everything. Over all events their geometric mean is 1. */
export function fameDiscounts({ rows, columnOffsets }: Matrix): Float32Array {
  let mean = 0;
  const fame = new Float32Array(rows.length).map((_, column) => {
    const events = columnOffsets[column + 1] - columnOffsets[column];
    mean += events && (events / columnOffsets[rows.length]) * log(events + 3);
    return log(events + 3);
  });
  return fame.map((value) => exp(POWER * (mean - value)));
}
