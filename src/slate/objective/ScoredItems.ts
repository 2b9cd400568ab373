import type { ModelRows } from '../catalogue/ModelRows.js';
import { type Geometry, joinGeometries, pickGeometry } from './geometry.js';
import { packTopicWeights } from './topicWeights.js';

/** Items with all that one user's objective needs to know of them. Element e is entry e of each column. */
export interface ScoredItems {
  readonly keys: Int32Array;
  readonly relevance: Float32Array;
  readonly topicWeightsOf: (element: number) => number;
  /** The keys of the liked items that the topic weights refer to. */
  readonly tastes: readonly number[];
  /** One more than the number of the taste that explains the item, or 0. Missing until any is explained. */
  readonly reasons?: Uint8Array;
  /** Only for the objectives that compare items with each other. */
  readonly geometry: Geometry | null;
}

/** Items that no longer depend on a model. */
export interface StoredItems extends ScoredItems {
  readonly topicWeights: Int32Array;
}

export function storedItems(columns: Omit<StoredItems, 'topicWeightsOf'>): StoredItems {
  const { keys, relevance, topicWeights, tastes, reasons, geometry } = columns;
  return {
    keys,
    relevance,
    topicWeights,
    tastes,
    reasons,
    geometry,
    topicWeightsOf: (element) => topicWeights[element],
  };
}

/** The key of the liked item that explains the element. */
export function becauseOf({ tastes, reasons }: ScoredItems, element: number): number | undefined {
  return reasons?.[element] ? tastes[reasons[element] - 1] : undefined;
}

/** Works out the topic weights of the `listed` rows as they are asked for. Valid until the model next compares anything. */
export function topicWeightsOver(
  tastes: readonly number[],
  modelRows: ModelRows,
  listed: ArrayLike<number>,
): (element: number) => number {
  const rows = tastes.map((key) => modelRows.rowOf(key));
  // A taste that a newer model lacks is like nothing.
  const lost = rows.flatMap((row, taste) => (row < 0 ? [taste] : []));
  const compare = modelRows.model.compareWith(rows.map((row) => Math.max(row, 0)));
  // The first weight is never 0, so 0 stands for unknown.
  const known = new Int32Array(listed.length);
  return (element) => {
    if (known[element] !== 0) return known[element];
    const similarities = compare(listed[element]);
    for (const taste of lost) similarities[taste] = 0;
    return (known[element] = packTopicWeights(similarities, tastes.length));
  };
}

/** These elements, numbered from 0 in the order given. */
export function pickItems(items: ScoredItems, elements: ArrayLike<number>): StoredItems {
  const { length } = elements;
  const [keys, relevance, topicWeights] = [
    new Int32Array(length),
    new Float32Array(length),
    new Int32Array(length),
  ];
  for (let n = 0; n < length; n++) {
    const element = elements[n];
    keys[n] = items.keys[element];
    relevance[n] = items.relevance[element];
    topicWeights[n] = items.topicWeightsOf(element);
  }
  const geometry = items.geometry && pickGeometry(items.geometry, Array.from(elements));
  const reasons = items.reasons && new Uint8Array(length).map((_, n) => items.reasons![elements[n]]);
  return storedItems({ keys, relevance, topicWeights, tastes: items.tastes, reasons, geometry });
}

/** The elements of `first` keep their numbers. */
export function joinItems(first: ScoredItems, second: ScoredItems): ScoredItems {
  const count = first.keys.length;
  const keys = new Int32Array(count + second.keys.length);
  const relevance = new Float32Array(keys.length);
  keys.set(first.keys);
  keys.set(second.keys, count);
  relevance.set(first.relevance);
  relevance.set(second.relevance, count);
  const reasons = new Uint8Array(keys.length);
  reasons.set(first.reasons ?? []);
  reasons.set(second.reasons ?? [], count);
  return {
    keys,
    relevance,
    topicWeightsOf: (element) =>
      element < count ? first.topicWeightsOf(element) : second.topicWeightsOf(element - count),
    tastes: first.tastes,
    reasons,
    geometry: first.geometry && second.geometry && joinGeometries(first.geometry, second.geometry),
  };
}
