import type { ModelRows } from './ModelRows.js';
import { NO_GENRE } from './SlotTable.js';
import { sumOverGenres } from './sumOverGenres.js';

/** Hashed content is alike by this much by chance. */
const NOISE = 0.15;
/** What two items without any genre are taken to share at least. */
const WITHOUT_GENRES = 0.4;

/**
 * From a row to the Jaccard index of its genres with each anchor's, in which a genre counts by how rare it is, or −1 if
 * neither has any. `shrinkage` is added to the union, so that to share only a common genre counts for little. It reuses its result.
 */
export function sharedGenres(
  rows: ModelRows,
  anchors: readonly number[],
  shrinkage = 0,
): (row: number) => Float64Array {
  const table = rows.index.anySlots;
  const total = table.itemCounts.reduce((sum, count) => sum + count, 0);
  const rarities: number[] = [];
  const rarityOf = (genre: number): number =>
    (rarities[genre] ??= genre === NO_GENRE ? 0 : Math.log(1 + total / table.itemCounts[genre]));
  const sizeOf = (row: number): number =>
    table.slotsOf(rows.keys[row]).reduce((sum, genre) => sum + rarityOf(genre), 0);
  const sizes = Float64Array.from(anchors, sizeOf);
  const sumsOf = sumOverGenres(rows, anchors, (genre, theirs) =>
    theirs.includes(genre) ? rarityOf(genre) : 0,
  );
  return (row) => {
    const shared = sumsOf(row);
    const size = sizeOf(row);
    for (let n = 0; n < shared.length; n++)
      shared[n] = size + sizes[n] === 0 ? -1 : shared[n] / (shrinkage + size + sizes[n] - shared[n]);
    return shared;
  };
}

/**
 * How much a person can see that a row has in common with this one, from 0 to 1: their genres, or their content if that
 * is more alike. The model's similarity alone also relates items that were merely famous in the same year.
 */
export function sharedContent(rows: ModelRows, anchor: number): (row: number) => number {
  const genresOf = sharedGenres(rows, [anchor]);
  return (row) => {
    const genres = genresOf(row)[0];
    return Math.max(genres < 0 ? WITHOUT_GENRES : genres, rows.model.compareContent(anchor, row) - NOISE);
  };
}
