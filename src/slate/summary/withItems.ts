import type { CatalogueIndex } from '../catalogue/CatalogueIndex.js';
import type { ModelRows } from '../catalogue/ModelRows.js';
import { outsideGeometry } from '../objective/geometry.js';
import { joinItems, pickItems, type StoredItems, topicWeightsOver } from '../objective/ScoredItems.js';
import { explain } from './explain.js';
import type { UserSummary } from './UserSummary.js';

/** Items that were scored after a summary was built. */
export interface LateScores {
  readonly rows: ModelRows;
  /** Whether the summary was built with the same model. */
  readonly isSameModel: boolean;
  readonly keys: Int32Array;
  readonly relevance: Float32Array;
}

/** Those of the keys that the summary lacks, each once. */
export function lackedBy({ items }: UserSummary, keys: readonly number[]): number[] {
  if (keys.length === 0) return [];
  const lacking = new Set(keys);
  for (const key of items.keys) lacking.delete(key);
  return [...lacking];
}

/**
 * Whether the summary's ceilings already hold for an item of this relevance, which is then like any other outside it:
 * less relevant than all of its genres' reserves, and covered by their stand-ins.
 */
export function ceilingTest(
  { ceilings }: UserSummary,
  index: CatalogueIndex,
): (key: number, relevance: number) => boolean {
  const slots = [index.primarySlots, index.anySlots].find(({ kind }) => kind === ceilings?.slots);
  if (!ceilings || !slots) return () => false;
  // No weight is above the item's relevance, and τ is at most ρ.
  const ceilingByGenre = new Map(Array.from(ceilings.genres, (genre, n) => [genre, ceilings.weights[n]]));
  return (key, relevance) =>
    slots.slotsOf(key).every((genre) => relevance <= (ceilingByGenre.get(genre) ?? -1));
}

export function withItems(summary: UserSummary, scores: LateScores): UserSummary {
  return withLateItems(summary, lateItems(summary, scores), () => true);
}

/** With those of the items that `isWanted`. Adding elements to the reservoir keeps every guarantee. */
export function withLateItems(
  summary: UserSummary,
  late: StoredItems,
  isWanted: (key: number) => boolean,
): UserSummary {
  const wanted: number[] = [];
  for (let element = 0; element < late.keys.length; element++)
    if (isWanted(late.keys[element])) wanted.push(element);
  if (wanted.length === 0) return summary;
  const added = pickItems(late, wanted);
  summary.boosts?.apply(added.relevance, added.keys);
  return { ...summary, items: joinItems(summary.items, added) };
}

/** In the terms of the summary's objective, without its boosts. */
export function lateItems(
  summary: UserSummary,
  { rows, isSameModel, keys, relevance }: LateScores,
): StoredItems {
  const { tastes, geometry } = summary.items;
  const listed = Array.from(keys, (key) => rows.rowOf(key));
  const added = {
    keys,
    relevance,
    tastes,
    topicWeightsOf: topicWeightsOver(tastes, rows, listed),
    geometry: geometry && outsideGeometry(geometry, isSameModel ? rows.model : null, listed),
  };
  return explain(pickItems(added, [...keys.keys()]), rows);
}
