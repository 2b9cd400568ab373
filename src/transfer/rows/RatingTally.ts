import { badInput } from '../../base/errors.js';
import type { RatingRange } from '../../base/ratingScale.js';

const USUAL_TOPS = [1, 5, 10, 20, 100];
const BEYOND = 101;

/** Refuses ratings outside a scale that is known, and works the scale out where it is not. */
export class RatingTally {
  min = Infinity;
  max = -Infinity;
  count = 0;
  /** Likes and dislikes, which fit any scale. */
  verdicts = 0;
  #atMin = 0;
  #atMax = 0;
  /** How many ratings round up to each whole number from 0. */
  readonly #histogram = new Float64Array(BEYOND + 1);

  /** `setting` says how a known scale is changed. */
  constructor(
    private readonly known: Partial<RatingRange>,
    private readonly setting: string,
  ) {}

  check(rating: number): void {
    const { min = -Infinity, max = Infinity } = this.known;
    if (min <= rating && rating <= max) return;
    const scale = max === Infinity ? `from ${min} up` : `${min} to ${max}`;
    throw badInput(
      `the rating ${rating} is outside the scale, ${scale}. Correct it, or set the scale with ${this.setting}; if it means "not rated", pass --unrated ${rating}.`,
    );
  }

  add(rating: number): void {
    if (!Number.isFinite(rating)) return void this.verdicts++;
    this.count++;
    if (rating < this.min) [this.min, this.#atMin] = [rating, 0];
    if (rating > this.max) [this.max, this.#atMax] = [rating, 0];
    if (rating === this.min) this.#atMin++;
    if (rating === this.max) this.#atMax++;
    this.#histogram[Math.min(BEYOND, Math.max(0, Math.ceil(rating)))]++;
  }

  #above(value: number): number {
    return this.#histogram.subarray(Math.floor(value) + 1).reduce((sum, count) => sum + count, 0);
  }

  /**
   * Tells of a value that looks like a code for "not rated": one that stands apart from all others, or a zero that
   * is common and far outnumbers the lowest grades. Real zeros are about as rare as those.
   */
  get doubt(): string | undefined {
    const { min, max, count } = this;
    const low = count - this.#atMin - this.#above(Math.max(1, max / 5));
    const isAlone = count - this.#above(0) === this.#atMin;
    const isCommon = this.#atMin >= Math.max(3, count / 20, 2 * low + 1);
    const [code, rows] =
      max >= 3 && isAlone && (min < 0 || (min === 0 && isCommon))
        ? [min, this.#atMin]
        : /^9{2,}$/.test(String(max)) && this.#above(10) === this.#atMax && this.#atMax < count
          ? [max, this.#atMax]
          : [];
    if (code === undefined) return undefined;
    return `${rows} of ${count} ratings are ${code}, which may mean "not rated". If so, pass --unrated ${code}, which stores those rows as interactions`;
  }

  /** The smallest usual scale that holds every rating, unless only a few strays would make it so large. */
  detect(names: string): RatingRange {
    const top = USUAL_TOPS.find((usual) => this.max <= usual && usual > (this.known.min ?? 0));
    const min = this.known.min ?? Math.min(0, Math.floor(this.min));
    if (this.doubt)
      throw badInput(
        `${names}: ${this.doubt}; if not, --rating-scale ${min}..${top ?? Math.ceil(this.max)}.`,
      );
    const unclear = (why: string): Error =>
      badInput(
        `${names}: the ratings run from ${this.min} to ${this.max}, ${why}. Pass --rating-scale MIN..MAX, which also shows the lines outside it; for plays or purchases, pass --map count=COLUMN.`,
      );
    if (top === undefined) throw unclear('which is no usual scale');
    if (this.max > 10 && this.#above(10) * 2 < this.count)
      throw unclear(`but only ${this.#above(10)} of ${this.count} are above 10`);
    if (this.max > 5 && this.#above(5) * 50 < this.count)
      throw unclear(`but only ${this.#above(5)} of ${this.count} are above 5`);
    return { min, max: top };
  }
}
