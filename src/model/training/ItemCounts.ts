import { clockOf } from '../agesOf.js';
import type { Events } from '../types.js';

const { exp, LN2, max } = Math;

/** An item's likes, each counting half once this share of all events has come after it. */
export const LIKE_COUNTS = { likesNow: 0.01, likesLately: 0.04, likesOfLate: 0.2, likesEver: Infinity };
const HALF_LIVES = Object.values(LIKE_COUNTS);
/** The half-life of `recentEvents` and `recentAges`. */
export const RECENT = 0.1;
const LUKEWARM = 0.2;
/** Beside the faded likes. */
const SUMS = 6;

/** Sums over each item's feedback, in a memory that does not grow with it. Each is [items + 1], and ends in a 0. */
export class ItemCounts {
  readonly events: Float64Array;
  readonly likes: Float64Array;
  readonly ages: Float64Array;
  readonly squaredAges: Float64Array;
  readonly recentEvents: Float64Array;
  readonly recentAges: Float64Array;
  /** In the order of LIKE_COUNTS. */
  readonly fadedLikes: readonly Float64Array[];
  total = 0;
  private readonly youngest: number;
  /** In one piece, which the system takes back when it is freed. */
  private readonly memory: ArrayBuffer;

  /** Counts the events of `sample`, whose last is now. By default its times also set the clock for all that are added. */
  constructor(
    readonly items: number,
    sample: Events,
    private readonly ageOf = clockOf(sample.times),
  ) {
    const bytes = 8 * (items + 1);
    this.memory = new ArrayBuffer(bytes * (SUMS + HALF_LIVES.length));
    let taken = 0;
    const zeros = (): Float64Array => new Float64Array(this.memory, bytes * taken++, items + 1);
    [this.events, this.likes, this.ages] = [zeros(), zeros(), zeros()];
    [this.squaredAges, this.recentEvents, this.recentAges] = [zeros(), zeros(), zeros()];
    this.fadedLikes = HALF_LIVES.map(zeros);
    this.youngest = this.ageOf(sample.times.reduce((latest, time) => max(latest, time), 0));
    this.add(sample);
  }

  add({ rows, strengths, times }: Events): void {
    const { events, likes, ages, squaredAges, recentEvents, recentAges, fadedLikes, ageOf, youngest } = this;
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n];
      const age = max(0, ageOf(times[n]) - youngest);
      events[row]++;
      ages[row] += age;
      squaredAges[row] += age * age;
      const recency = exp((-LN2 * age) / RECENT);
      recentEvents[row] += recency;
      recentAges[row] += recency * age;
      if (strengths[n] < 0) continue;
      if (strengths[n] >= 1) likes[row]++;
      const weight = strengths[n] < 1 ? LUKEWARM : 1;
      for (let k = 0; k < HALF_LIVES.length; k++)
        fadedLikes[k][row] += weight * exp((-LN2 * age) / HALF_LIVES[k]);
    }
    this.total += rows.length;
  }

  /** Empties the sums, so that their memory can be freed though a caller still holds this object. */
  release(): void {
    structuredClone(this.memory, { transfer: [this.memory] });
  }
}
