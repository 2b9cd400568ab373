import type { Forecasts } from '../parameters.js';
import type { User } from '../profile/describeUser.js';
import type { Measures } from '../training/measureItems.js';
import type { Matrix } from '../training/matrix.js';
import type { WorkerPool } from '../training/WorkerPool.js';

/**
 * What a signal says of every row, for one user: `vector` · the row's factors and features, plus `popularity` × its
 * POPULARITY, less `rarity` × how far that is below the user's `rareBelow`, plus its entry of `values` if it is among `rows`.
 */
export interface Term {
  /** [DIMENSIONS] */
  readonly vector?: Float32Array;
  readonly popularity?: number;
  readonly rarity?: number;
  readonly rows?: Int32Array;
  readonly values?: Float32Array;
  /** By row, in units of NUDGE, and 0 beyond its end. They count only for the `rows` of other terms, so they cost no pass. */
  readonly nudges?: Int8Array;
}

export const NUDGE = 1 / 32;

/** What a weight is expected to be, give or take `spread`, and its bounds. Little validation moves it little. */
export interface Prior {
  readonly mean: number;
  readonly spread: number;
  readonly lowest: number;
  readonly highest: number;
}

export type Arrays = readonly Int32Array[];

/** Arrays that training learns, and that are stored with the model under this name. */
export interface Table {
  readonly name: string;
  learn(from: {
    pool: WorkerPool;
    matrix: Matrix;
    measures: Measures;
    forecasts: Forecasts;
  }): Arrays | Promise<Arrays>;
}

/** What it takes to score by a signal. */
export interface Formula {
  readonly table?: Pick<Table, 'name'>;
  /** `arrays` are those of the signal's table. */
  termOf(user: User, arrays: Arrays): Term;
}

export interface Signal extends Formula {
  readonly prior: Prior;
  readonly table?: Table;
}

export const prior = (mean: number, spread: number, lowest: number, highest: number): Prior => ({
  mean,
  spread,
  lowest,
  highest,
});

export function meansOf(priors: Readonly<Record<string, Prior>>): Record<string, number> {
  return Object.fromEntries(Object.entries(priors).map(([name, { mean }]) => [name, mean]));
}
