import { genreAffinity } from '../catalogue/genreAffinity.js';
import type { ModelRows } from '../catalogue/ModelRows.js';
import { sharedGenres } from '../catalogue/sharedContent.js';
import { NO_GENRE } from '../catalogue/SlotTable.js';
import { type StoredItems, storedItems } from '../objective/ScoredItems.js';
import { topicAt } from '../objective/topicWeights.js';

/** The model raises an item by its similarity with each like. A like that is further off, or less similar, did little for it. */
const [NEAREST_LIKES, LEAST_SIMILARITY] = [8, 0.2];
/** What similarity and evidence must add up to. */
const CONVINCING = 0.8;
/** The rarity of a genre that one item in fifty has. */
const SHRINKAGE = 4;
/** The weights of the evidence. Content holds the genres too, so its part of the similarity is taken out. */
const [GENRES, AFFINITY, CONTENT] = [1.7, 0.55, 0.4];
const WITHOUT_GENRES = 0.4;
/** Nothing makes up for genres that are all different. */
const UNSHARED = 2;
/** Content that is more alike than a year, a word and the chance of hashing make it needs no genre in common. */
const ALIKE = 0.65;

/** With each item's `because`: of the likes that it is most similar to, the one whose genres make that most evident. */
export function explain(items: StoredItems, rows: ModelRows): StoredItems {
  const { keys, tastes, topicWeights } = items;
  if (tastes.length === 0) return items;
  const { model } = rows;
  const tasteRows = tastes.map((key) => rows.rowOf(key));
  const anchors = tasteRows.map((row) => Math.max(row, 0));
  const compare = model.compareWith(anchors);
  const { evidence, startOf } = genreEvidence(rows, anchors, keys.length);
  const hasGenre = (row: number): boolean => rows.index.anySlots.slotsOf(rows.keys[row])[0] !== NO_GENRE;

  const tasteOf = (row: number, nearest: number): number => {
    const similarities = compare(row);
    const start = startOf(row);
    let chosen = -1;
    let best = CONVINCING;
    // The nearest comes first, since it mostly wins, and spares the others a comparison of content.
    for (let n = 0; n < tasteRows.length; n++) {
      const taste = n === 0 ? nearest : n === nearest ? 0 : n;
      let merit = similarities[taste] + evidence[start + taste];
      if (merit <= best || tasteRows[taste] < 0 || !isNear(similarities, taste)) continue;
      if (hasGenre(row)) merit -= CONTENT * Math.max(0, model.compareContent(row, tasteRows[taste]));
      if (merit <= best) continue;
      chosen = taste;
      best = merit;
    }
    if (chosen >= 0 || tasteRows[nearest] < 0 || similarities[nearest] < LEAST_SIMILARITY) return chosen;
    return model.compareContent(row, tasteRows[nearest]) >= ALIKE ? nearest : -1;
  };
  const reasons = new Uint8Array(keys.length);
  for (let element = 0; element < keys.length; element++)
    reasons[element] = 1 + tasteOf(rows.rowOf(keys[element]), topicAt(topicWeights[element], 0));
  return storedItems({ ...items, reasons });
}

function isNear(similarities: Float32Array, taste: number): boolean {
  const similarity = similarities[taste];
  if (similarity < LEAST_SIMILARITY) return false;
  let nearer = 0;
  for (let n = 0; n < similarities.length; n++) nearer += +(similarities[n] > similarity);
  return nearer < NEAREST_LIKES;
}

/**
 * What a row's genres say for each like: those that they share, and those that go together. It lies in `evidence` from
 * `startOf(row)` on, and is worked out once for each set of genres, of which there are at most `rowCount`.
 */
function genreEvidence(
  rows: ModelRows,
  likes: readonly number[],
  rowCount: number,
): { evidence: Float32Array; startOf(row: number): number } {
  const { anySlots } = rows.index;
  const [sharedOf, affinityOf] = [sharedGenres(rows, likes, SHRINKAGE), genreAffinity(rows, likes)];
  const evidence = new Float32Array(Math.min(rowCount, anySlots.slotsBySet.length) * likes.length);
  const startBySet = new Map<number, number>();
  const startOf = (row: number): number => {
    const set = anySlots.slotSetOf(rows.keys[row]);
    const known = startBySet.get(set);
    if (known !== undefined) return known;
    const start = startBySet.size * likes.length;
    startBySet.set(set, start);
    const shared = sharedOf(row);
    const affinities = affinityOf(row);
    for (let n = 0; n < shared.length; n++) {
      evidence[start + n] =
        shared[n] < 0
          ? WITHOUT_GENRES
          : GENRES * shared[n] + AFFINITY * affinities[n] - UNSHARED * +(shared[n] === 0);
    }
    return start;
  };
  return { evidence, startOf };
}
