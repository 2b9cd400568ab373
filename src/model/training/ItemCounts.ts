import { clockOf } from '../agesOf.js';
import type { Events } from '../types.js';

const { exp, LN2, max } = Math;

/** An item's likes, each counting half once this share of all events has come after it. */
export const LIKE_COUNTS = { likesNow: 0.01, likesLately: 0.04, likesOfLate: 0.2, likesEver: Infinity };
const HALF_LIVES = Object.values(LIKE_COUNTS);
/** The half-life of `recentEvents` and `recentAges`. */
export const RECENT = 0.1;
const LUKEWARM = 0.2;

/** Sums over each item's feedback, in a memory that does not grow with it. Each is [items + 1], and ends in a 0. */
export class ItemCounts {
  readonly events: Float64Array;
  readonly likes: Float64Array;
  readonly ages: Float64Array;
  readonly recentEvents: Float64Array;
  readonly recentAges: Float64Array;
  /** In the order of LIKE_COUNTS. */
  readonly fadedLikes: readonly Float64Array[];
  total = 0;
  private readonly ageOf: (time: number) => number;
  private readonly youngest: number;

  /** Counts the events of `sample`, whose times also set the clock for all that are added. */
  constructor(
    readonly items: number,
    sample: Events,
  ) {
    const zeros = (): Float64Array => new Float64Array(items + 1);
    [this.events, this.likes, this.ages] = [zeros(), zeros(), zeros()];
    [this.recentEvents, this.recentAges] = [zeros(), zeros()];
    this.fadedLikes = HALF_LIVES.map(zeros);
    this.ageOf = clockOf(sample.times);
    this.youngest = this.ageOf(sample.times.reduce((latest, time) => max(latest, time), 0));
    this.add(sample);
  }

  add({ rows, strengths, times }: Events): void {
    const { events, likes, ages, recentEvents, recentAges, fadedLikes, ageOf, youngest } = this;
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n];
      const age = ageOf(times[n]);
      events[row]++;
      ages[row] += age;
      const since = max(0, age - youngest);
      const recency = exp((-LN2 * since) / RECENT);
      recentEvents[row] += recency;
      recentAges[row] += recency * since;
      if (strengths[n] < 0) continue;
      if (strengths[n] >= 1) likes[row]++;
      const weight = strengths[n] < 1 ? LUKEWARM : 1;
      for (let k = 0; k < HALF_LIVES.length; k++)
        fadedLikes[k][row] += weight * exp((-LN2 * since) / HALF_LIVES[k]);
    }
    this.total += rows.length;
  }
}
