import { type Affinity, genreAffinity } from '../catalogue/genreAffinity.js';
import type { ModelRows } from '../catalogue/ModelRows.js';
import { sharedGenres } from '../catalogue/sharedContent.js';
import type { StoredItems } from '../objective/ScoredItems.js';
import { explainedBy, topicAt, TOPICS } from '../objective/topicWeights.js';

/** Below this similarity, a like has done little for an item. */
const LEAST_SIMILARITY = 0.2;
/** What similarity and evidence must add up to. */
const CONVINCING = 0.65;
/** The rarity of a genre that one item in fifty has. */
const SHRINKAGE = 4;
const GENRES = 2.5;
/** What genres must make up for, if they neither match nor clash. */
const DOUBT = 0.26;
const WITHOUT_GENRES = 0.25;
/** The nearest of a user's likes has content this alike by its year and by the chance of hashing. */
const NOISE = 0.5;

/**
 * Marks in each item's topic weights which like, if any, is its `because`: the most convincing of the three that
 * it is most like. The model's factors and content raise an item by its similarity with each like.
 * How genres go together is left out where the index may still lack items, so that every process answers alike.
 */
export function explain<Items extends StoredItems>(
  items: Items,
  rows: ModelRows,
  { mayLackItems = false } = {},
): Items {
  const { keys, tastes, topicWeights } = items;
  if (tastes.length === 0) return items;
  const tasteRows = tastes.map((key) => rows.rowOf(key));
  const compare = rows.model.compareWith(tasteRows.map((row) => Math.max(row, 0)));
  const evidenceOf = evidenceIn(rows, mayLackItems ? () => 0 : genreAffinity(rows));
  for (let element = 0; element < keys.length; element++) {
    const packed = topicWeights[element];
    const row = rows.rowOf(keys[element]);
    const similarities = compare(row);
    for (let place = 0, best = CONVINCING; place < TOPICS; place++) {
      const taste = topicAt(packed, place);
      if (similarities[taste] < LEAST_SIMILARITY || tasteRows[taste] < 0) continue;
      const merit = similarities[taste] + evidenceOf(row, tasteRows[taste]);
      if (merit <= best) continue;
      best = merit;
      topicWeights[element] = explainedBy(packed, place);
    }
  }
  return items;
}

/** What a person can see of why two rows are similar: genres that they share or that go together, or content that is very alike. */
function evidenceIn(rows: ModelRows, affinityOf: Affinity): (row: number, other: number) => number {
  const genresOf = sharedGenres(rows, SHRINKAGE);
  return (row, other) => {
    const [genres, content] = [genresOf(row, other), rows.model.compareContent(row, other)];
    // Content holds the genres too, and is about half of a similarity, so it is taken out where they are counted.
    const byGenres =
      genres === null ? WITHOUT_GENRES : GENRES * genres + affinityOf(row, other) - content / 2 - DOUBT;
    return Math.max(byGenres, content - NOISE);
  };
}
