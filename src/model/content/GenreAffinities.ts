import { foldGenre } from '../../base/text.js';

/**
 * How well two genres go together: the logarithm of how much more often than by chance an item has both. So Crime is
 * near Thriller and far from Children. A genre and itself count 0, and so does one that training did not count.
 */
export class GenreAffinities {
  private readonly numbers: ReadonlyMap<string, number>;

  constructor(
    /** Folded. */
    readonly names: readonly string[],
    /** [names × names] */
    readonly values: Float32Array,
  ) {
    this.numbers = new Map(names.map((name, number) => [name, number]));
  }

  /** −1 for a genre that was not counted. */
  numberOf(name: string): number {
    return this.numbers.get(foldGenre(name)) ?? -1;
  }

  between(number: number, other: number): number {
    return number < 0 || other < 0 ? 0 : this.values[number * this.names.length + other];
  }
}
