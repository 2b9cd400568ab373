import { foldGenre } from '../../base/text.js';
import { GenreAffinities } from './GenreAffinities.js';

const { log, max, min } = Math;

/** The first to be met, among which the common ones will be. The others are too rare to tell what they go with. */
const MOST_GENRES = 128;
const STRONGEST = 2;

/** How many items have each two genres. */
export class GenrePairs {
  private readonly numbers = new Map<string, number>();
  private readonly together = new Int32Array(MOST_GENRES ** 2);
  private items = 0;

  add(genres: readonly string[]): void {
    const own: number[] = [];
    for (const name of genres) {
      const number = this.numbers.get(foldGenre(name)) ?? this.numberFor(name);
      if (number >= 0 && !own.includes(number)) own.push(number);
    }
    for (const a of own) for (const b of own) this.together[a * MOST_GENRES + b]++;
    this.items++;
  }

  private numberFor(name: string): number {
    const { size } = this.numbers;
    if (size === MOST_GENRES) return -1;
    this.numbers.set(foldGenre(name), size);
    return size;
  }

  affinities(): GenreAffinities {
    const { size } = this.numbers;
    const countOf = (a: number, b: number): number => this.together[a * MOST_GENRES + b];
    const values = new Float32Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        const lift = (countOf(a, b) + 1) / ((countOf(a, a) * countOf(b, b)) / this.items + 1);
        if (a !== b) values[a * size + b] = max(-STRONGEST, min(STRONGEST, log(lift)));
      }
    }
    return new GenreAffinities([...this.numbers.keys()], values);
  }
}
