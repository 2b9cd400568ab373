import type { GenreAffinities } from './content/GenreAffinities.js';

/** What is known of an item without any feedback. */
export interface ItemContent {
  readonly title: string;
  readonly genres: readonly string[];
  readonly tags: readonly string[];
  /** The host's own vector; empty when there is none. */
  readonly embedding: ArrayLike<number>;
}

/** Feedback and inappropriate marks, oldest first, each item once. Entry n of each array is one event. */
export interface Events {
  /** The item's row in the model. */
  readonly rows: Int32Array;
  /** From `strengthOf`: 1 or more is a like, below 0 a dislike, and between them a lukewarm rating. */
  readonly strengths: Float32Array;
  /** Seconds since 1970. */
  readonly times: Uint32Array;
}

/** Every user's events, one user after another. User u has the entries from offsets[u] to offsets[u + 1]. */
export interface Interactions extends Events {
  readonly offsets: Int32Array;
}

/** A user, folded into one model. It holds no view of the model's scratch memory, so it can be kept. */
export interface Profile {
  /** False when nothing is known of the user's taste: relevance is then popularity. */
  readonly personal: boolean;
  /** The rows of at most 32 liked items that stand for the user's tastes. */
  readonly tastes: Int32Array;
}

/** One user's relevances, a block at a time. It is valid until a row is placed. */
export interface Scan {
  /** The rows that have terms of their own. The two functions are wrong about these, so `score` them. */
  readonly apart: Int32Array;
  /** No row of the block is more relevant. A bound that is under `least` may be loose. */
  boundOf(block: number, least?: number): number;
  /** By place in the block, and valid until the model is next used. It may be null if none reaches the bar. */
  score(block: number, bar: number): Float32Array | null;
}

/** A copy of some rows as they were when it was made. */
export interface GatheredRows {
  /** Roughly the most popular first. */
  readonly rows: Int32Array;
  /** By place, the same numbers as the model gives. */
  score(profile: Profile): Float32Array;
}

/** Relevance is finite and above 0, and an item's relevance does not depend on which others are scored. */
export interface Model {
  /** The number of rows: the items trained on, then those placed since. */
  readonly size: number;
  /** Each row is in one block. −1 is a place that a changed row has left. A block that grows gets a new array. */
  readonly blocks: readonly Int32Array[];
  readonly genres: GenreAffinities;
  blockOf(row: number): number;
  /** Places an item by its content: a new one at row `size`, or a changed one at its own row. */
  place(row: number, content: ItemContent): void;
  profile(events: Events): Profile;
  /** Scores every row for each profile. `relevance` ([size]) may be changed, and is valid until `visit` returns. */
  scoreAll(profiles: readonly Profile[], visit: (index: number, relevance: Float32Array) => void): void;
  /** The same numbers as `scoreAll`, for a few rows. Returns [rows]. */
  score(profile: Profile, rows: ArrayLike<number>): Float32Array;
  /** For distinct rows that many users will be scored on, which is then several times quicker. */
  gather(rows: Int32Array): GatheredRows;
  /** With `isEstimated` the bounds are far lower, and only likely. */
  scan(profile: Profile, isEstimated?: boolean): Scan;
  /**
   * A function from a row to its similarity, in [-1, 1], with each of at most 32 anchors. It reuses its
   * result, and is valid until the next call of `compareWith`. It may be used inside `scoreAll`.
   */
  compareWith(anchors: ArrayLike<number>): (row: number) => Float32Array;
  /** The row's similarity with each of the others. */
  compare(row: number, others: ArrayLike<number>): Float32Array;
  /** The same for a block, by place, and valid until the model is next used. Null if none reaches the bar. */
  compareBlock(row: number, block: number, bar: number): Float32Array | null;
  /** All blocks, by how likely their centres say they are to hold the row's neighbours. The first `unknown` have no centre. */
  blocksNear(row: number): { readonly blocks: Int32Array; readonly unknown: number };
  /** The similarity of two rows by their content alone. */
  compareContent(row: number, other: number): number;
  /** A copy of the unit vector whose dot products are the similarities. */
  direction(row: number): Float32Array;
}
