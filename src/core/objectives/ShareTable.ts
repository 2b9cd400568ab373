import type { Element } from '../types.js';

export interface Spread {
  readonly topics: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** As the options of `coverageObjective`, and taken to be valid. Diversity 0 is a linear objective. */
export interface Coverage {
  readonly relevance: ArrayLike<number> | ((element: Element) => number);
  readonly diversity: number;
  readonly topicCount: number;
  readonly spread: (element: Element) => Spread;
}

export function relevanceIn({ relevance }: Coverage, element: Element): number {
  return typeof relevance === 'function' ? relevance(element) : relevance[element];
}

export const NO_SPREAD: Spread = { topics: [], weights: [] };

const UNREAD = -1;
/** Entries for each element that there is room for at first, since growing takes longer than filling. */
const ROOM = 3;

/**
 * A coverage objective on some elements, which it knows by their indices, laid out for many passes. An element's
 * shares s(i, t) are read when they are first needed, which for most is never.
 */
export class ShareTable {
  /** Of any element that was weighed. */
  mostTopics = 0;
  /** By index: its row. Row n has the entries from starts[n] up to starts[n + 1], whose shares are all above 0. */
  private readonly rows: number[];
  private readonly starts = [0];
  private readonly topics: number[];
  private readonly shares: number[];
  /** By row: what no other element can take away, so that f(S) = Σ own + a Σ_t max_{i ∈ S} s(i, t). */
  private readonly own: number[] = [];

  constructor(
    private readonly coverage: Coverage,
    private readonly elements: ArrayLike<Element>,
  ) {
    this.rows = new Array<number>(elements.length).fill(UNREAD);
    this.topics = new Array<number>(ROOM * elements.length);
    this.shares = new Array<number>(ROOM * elements.length);
  }

  /** Writes c(i) at these prices. x + |x| is 2·max(x, 0), without a branch that cannot be predicted. */
  weigh(index: number, prices: readonly number[], weights: number[]): void {
    const { starts, topics, shares } = this;
    const row = this.rows[index] === UNREAD ? this.read(index) : this.rows[index];
    let twice = 0;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const surplus = shares[at] - prices[topics[at]];
      twice += surplus + Math.abs(surplus);
    }
    weights[index] = this.own[row] + (this.coverage.diversity / 2) * twice;
  }

  /** Lowers by 1 the slope of each topic in which this index, which was weighed, has a share above the price. */
  lowerSlopes(index: number, prices: readonly number[], slopes: number[]): void {
    const { starts, topics, shares } = this;
    const row = this.rows[index];
    for (let at = starts[row]; at < starts[row + 1]; at++)
      if (shares[at] > prices[topics[at]]) slopes[topics[at]]--;
  }

  /** f of these indices, which were weighed. `covered` is scratch space, with a place for each topic. */
  valueOf(indices: readonly number[], covered: number[]): number {
    const { rows, own, starts, topics, shares } = this;
    for (let topic = 0; topic < covered.length; topic++) covered[topic] = 0;
    let value = 0;
    for (const index of indices) {
      const row = rows[index];
      value += own[row];
      for (let at = starts[row]; at < starts[row + 1]; at++)
        if (shares[at] > covered[topics[at]]) covered[topics[at]] = shares[at];
    }
    for (let topic = 0; topic < covered.length; topic++) value += this.coverage.diversity * covered[topic];
    return value;
  }

  private read(index: number): number {
    const { diversity, topicCount, spread } = this.coverage;
    const element = this.elements[index];
    const relevance = relevanceIn(this.coverage, element);
    const { topics, weights } = diversity > 0 && topicCount > 0 ? spread(element) : NO_SPREAD;
    this.mostTopics = Math.max(this.mostTopics, topics.length);
    let end = this.starts[this.own.length];
    let shared = 0;
    for (let at = 0; at < topics.length; at++) {
      const share = relevance * weights[at];
      if (share === 0) continue;
      this.topics[end] = topics[at];
      this.shares[end++] = share;
      shared += share;
    }
    this.starts.push(end);
    return (this.rows[index] = this.own.push(relevance - diversity * shared) - 1);
  }
}
