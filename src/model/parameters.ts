/** How many log odds each signal is worth, by its name. One that is missing counts for nothing. */
export type Weights = Readonly<Record<string, number>>;

/** What training chooses on validation splits. */
export interface Settings {
  /** Of the signals in signals/index.ts. */
  readonly weights: Weights;
  readonly forecasts: Forecasts;
}

/** Weights of the measures in training/measureItems.ts. The sum for new users is an item's POPULARITY. */
export type Forecasts = Readonly<Record<'newUsers' | 'returningUsers', Weights>>;

/** All of a model but its arrays. */
export interface Parameters {
  readonly weights: Weights;
  /** After how many later events an event counts half in a user's recent interest. */
  readonly halfLife: number;
  /** Whether the order of a user's events that share a time is ignored. */
  readonly ignoresTies: boolean;
  /** The most popular rows that have factors, most popular first. */
  readonly landmarks: readonly number[];
  /** [FEATURES]: the mean of the landmarks' unit features. */
  readonly typical: readonly number[];
  /** The POPULARITY of an item that nobody likes yet. */
  readonly unliked: number;
  /** The POPULARITY at which the catalogue's long tail starts. */
  readonly rareBelow: number;
  /** The log odds that a new item gains with a user who has a taste. */
  readonly newItemBonus: number;
  /** Whether a new item's match is measured on a scale that allows for dislikes. Earlier models lack it. */
  readonly tempersNovelty?: boolean;
  /** The names of the genres in the table `genres`, which holds their affinities. Earlier models lack both. */
  readonly genres?: readonly string[];
}

export const HALF_LIFE = 4;

/** An event's weight as a sign of interest. A lukewarm rating is a weak one: the user did pick the item. */
export function interestOf(strength: number): number {
  if (strength < 0) return 0;
  return strength < 1 ? 0.3 + 0.4 * strength : Math.min(3, strength);
}
