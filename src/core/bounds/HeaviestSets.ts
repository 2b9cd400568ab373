import { type Part, partsOf } from '../matroids/parts.js';
import { heaviestExtension } from '../solvers/heaviestExtension.js';
import type { Element, Matroid } from '../types.js';

/** Up to this many elements, sorting by insertion is quicker than a queue. */
const FEW = 48;

/** Writes the index's weight. One that it returned would be boxed, thousands of times in a query. */
type Weigh = (index: number, weights: number[]) => void;

/** The heaviest independent set of the same elements, again and again as their weights change. */
export class HeaviestSets {
  /** By index. Those of the last set are right, and none is too low. */
  readonly weights: number[];
  /** The heaviest of the last call are in front, so that few move in the next. */
  private readonly parts: readonly Part[];

  /** No weight will ever be above its entry in `ceilings`. */
  constructor(
    private readonly elements: ArrayLike<Element>,
    private readonly matroid: Matroid,
    private readonly ceilings: readonly number[] = Array.from(elements, () => Infinity),
  ) {
    this.weights = ceilings.slice();
    this.parts = partsOf(elements, matroid);
    for (const { capacity, members } of this.parts)
      if (capacity < members.length) bringForward(members, members.length, capacity, ceilings);
  }

  /**
   * Indices, heaviest first, all of a weight above 0. No weight has grown by more than `rise` since the last call, so
   * most members need not be weighed to know that they have no place.
   */
  under(weigh: Weigh, rise = Infinity): number[] {
    const { weights, ceilings } = this;
    const shortlist: number[] = [];
    for (const { capacity, members } of this.parts) {
      const places = Math.min(capacity, members.length);
      for (let at = 0; at < places; at++) weigh(members[at], weights);
      if (places < members.length) bringForward(members, places, places, weights);
      let lightest = weights[members[places - 1]];
      for (let at = places; at < members.length; at++) {
        const index = members[at];
        weights[index] += rise;
        if (weights[index] <= lightest || ceilings[index] <= lightest) continue;
        weigh(index, weights);
        insert(members, at, places, weights);
        lightest = weights[members[places - 1]];
      }
      for (let at = 0; at < places; at++) shortlist.push(members[at]);
    }
    return shortlist.length > FEW ? this.takeByQueue(shortlist) : this.takeInOrder(shortlist);
  }

  /** The same, for weights that are all at hand. */
  of(given: readonly number[]): number[] {
    return this.under((index, weights) => (weights[index] = given[index]));
  }

  private takeByQueue(shortlist: readonly number[]): number[] {
    const { elements, matroid, weights } = this;
    const independent = matroid.empty();
    const byIndex = {
      canAdd: (index: number) => independent.canAdd(elements[index]),
      add: (index: number) => independent.add(elements[index]),
    };
    const bounds = shortlist.map((index) => weights[index]);
    const valued = { gain: (index: number) => weights[index] };
    return heaviestExtension(shortlist, bounds, byIndex, valued, matroid.rank).map((at) => shortlist[at]);
  }

  private takeInOrder(shortlist: number[]): number[] {
    const { elements, matroid, weights } = this;
    const independent = matroid.empty();
    bringForward(shortlist, shortlist.length, shortlist.length, weights);
    const taken: number[] = [];
    for (const index of shortlist) {
      if (weights[index] <= 0 || taken.length === matroid.rank) break;
      if (!independent.canAdd(elements[index])) continue;
      independent.add(elements[index]);
      taken.push(index);
    }
    return taken;
  }
}

/** Moves the `count` heaviest of the first `among` indices to the front, heaviest first. */
function bringForward(indices: number[], among: number, count: number, weights: readonly number[]): void {
  for (let next = 1; next < among; next++) insert(indices, next, count, weights);
}

/** Gives the index at `next` its place among the `count` in front, if it has earned one. */
function insert(indices: number[], next: number, count: number, weights: readonly number[]): void {
  const index = indices[next];
  const weight = weights[index];
  let at = next;
  if (next >= count) {
    at = count - 1;
    if (weight <= weights[indices[at]]) return;
    indices[next] = indices[at];
  }
  for (; at > 0 && weights[indices[at - 1]] < weight; at--) indices[at] = indices[at - 1];
  indices[at] = index;
}
