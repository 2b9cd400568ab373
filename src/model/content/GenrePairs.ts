import { foldGenre } from '../../base/text.js';
import { placesOfLargest } from '../arrays.js';
import { GenreAffinities } from './GenreAffinities.js';

const { log, max, min } = Math;

/** The commonest. The others are too rare to tell what they go with. */
const MOST_GENRES = 128;
const STRONGEST = 2;

/** How many items have each two genres. */
export class GenrePairs {
  private readonly numbers = new Map<string, number>();
  /** How many items have each list of genres, which is their numbers joined by commas. */
  private readonly lists = new Map<string, number>();
  private readonly counts: number[] = [];
  private items = 0;

  add(genres: readonly string[]): void {
    const own = new Set(genres.map((name) => this.numberOf(foldGenre(name))));
    for (const number of own) this.counts[number]++;
    const list = [...own].join();
    if (own.size > 1) this.lists.set(list, (this.lists.get(list) ?? 0) + 1);
    this.items++;
  }

  private numberOf(folded: string): number {
    if (!this.numbers.has(folded)) this.numbers.set(folded, this.counts.push(0) - 1);
    return this.numbers.get(folded)!;
  }

  affinities(): GenreAffinities {
    const { counts, items } = this;
    const kept = [...placesOfLargest(Int32Array.from(counts), MOST_GENRES)];
    const places = new Map(kept.map((number, place) => [String(number), place]));
    const together = new Int32Array(kept.length ** 2);
    for (const [list, count] of this.lists) {
      const own = list.split(',').flatMap((number) => places.get(number) ?? []);
      for (const a of own) for (const b of own) together[a * kept.length + b] += count;
    }
    const values = Float32Array.from(together, (count, at) => {
      const [a, b] = [kept[Math.floor(at / kept.length)], kept[at % kept.length]];
      const lift = (count + 1) / ((counts[a] * counts[b]) / items + 1);
      return a === b ? 0 : max(-STRONGEST, min(STRONGEST, log(lift)));
    });
    const names = [...this.numbers.keys()];
    return new GenreAffinities(
      kept.map((number) => names[number]),
      values,
    );
  }
}
