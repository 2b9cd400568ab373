import type { ModelRows } from './ModelRows.js';
import { sumOverGenres } from './sumOverGenres.js';

/** By genre key: its number in the model's affinities. */
const numbered = new WeakMap<ModelRows, number[]>();

/** From a row to how well its genres go with each anchor's: the mean affinity over pairs of them. It reuses its result. */
export function genreAffinity(rows: ModelRows, anchors: readonly number[]): (row: number) => Float64Array {
  const { index, keys, model } = rows;
  if (!numbered.has(rows)) numbered.set(rows, []);
  const numbers = numbered.get(rows)!;
  while (numbers.length < index.genreNames.length)
    numbers.push(model.genres.numberOf(index.genreNames[numbers.length] ?? ''));
  const sumsOf = sumOverGenres(rows, anchors, (genre, theirs) =>
    theirs.reduce(
      (mean, other) => mean + model.genres.between(numbers[genre], numbers[other]) / theirs.length,
      0,
    ),
  );
  return (row) => {
    const sums = sumsOf(row);
    const share = 1 / (index.anySlots.slotsOf(keys[row]).length || 1);
    for (let n = 0; n < sums.length; n++) sums[n] *= share;
    return sums;
  };
}
