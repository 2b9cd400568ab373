import type { ModelRows } from './catalogue/ModelRows.js';
import { sharedContent } from './catalogue/sharedContent.js';
import type { Eligibility } from './deletions/Eligibility.js';
import { topDistinctRows } from './matroid/topDistinctRows.js';

/** The share of its similarity that an item keeps if it has no content in common with the given one. */
const KEPT = 0.4;
/** So many rows that pass the filters are compared, and this many more for each that is wanted. */
const [COMPARED, PER_ITEM] = [22_000, 500];

export interface SimilarRequest {
  readonly first: number;
  readonly distinctBy?: string | null;
  /** Default: enough to find nearly all of the best. */
  readonly compared?: number;
}

/**
 * The eligible items most like one that the model has, best first. Under `distinctBy` no two are of a family. In a
 * large catalogue, only the blocks whose centres are nearest are looked through.
 */
export function chooseSimilar(
  modelRows: ModelRows,
  key: number,
  eligibility: Eligibility,
  { first, distinctBy, compared = COMPARED + PER_ITEM * first }: SimilarRequest,
): { key: number; similarity: number }[] {
  const { index, model, keys } = modelRows;
  const others = eligibility.copy().barFamilies([key], distinctBy);
  const own = modelRows.rowOf(key);
  const sharedBy = sharedContent(modelRows, own);
  const best = topDistinctRows(
    first,
    -Infinity,
    keys,
    distinctBy == null ? null : index.attributes.text(distinctBy),
  );
  const offerEach = (rows: Int32Array, similarities: Float32Array): void => {
    for (let n = 0; n < rows.length; n++) {
      const similarity = similarities[n];
      if (similarity >= best.floor && rows[n] >= 0 && others.allows(keys[rows[n]]))
        best.offer(rows[n], Math.min(similarity, similarity * (KEPT + (1 - KEPT) * sharedBy(rows[n]))));
    }
  };

  const few = eligibility.few(modelRows)?.model.rows;
  if (few) offerEach(few, model.compare(own, few));
  else {
    const { blocks, unknown } = model.blocksNear(own);
    const share = eligibility.passingShare();
    for (let n = 0, seen = 0; n < blocks.length && (seen < compared || best.rows.length < first); n++) {
      const similarities = model.compareBlock(own, blocks[n], best.floor);
      if (similarities) offerEach(model.blocks[blocks[n]], similarities);
      if (n >= unknown) seen += share * model.blocks[blocks[n]].length;
    }
  }
  return best.rows.map((row, n) => ({ key: keys[row], similarity: best.scores[n] }));
}
