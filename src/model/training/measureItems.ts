import { placesOfLargest } from '../arrays.js';
import { interestOf, type Weights } from '../parameters.js';
import { ItemCounts, LIKE_COUNTS, RECENT } from './ItemCounts.js';
import type { TrainingSet } from './TrainingSet.js';

const { log, max, min, sqrt } = Math;

/** The fresh likes that every item is taken to start with. */
const HEAD_START = 0.1;
/** The events, of the usual kind, that every item is taken to start with. */
const USUAL_EVENTS = 5;
/** The long tail starts after this many items. */
const HEAD = 1_000;
/** This year is the latest but for those of this share of the feedback, so that a title like "Odyssey (3001)" does no harm. */
const STRAY_YEARS = 0.002;
/** Years beyond these make no difference. */
const OLDEST = 30;

/** What feedback says of each item by itself. */
export interface Measures {
  /** [items]: of the users that factors and tables are learnt from, so it says how well they know the item. */
  readonly interest: Float32Array;
  /**
   * [items + 1] each, the last for an item without feedback. They are the logarithms of the LIKE_COUNTS, and of:
   * - `approval`: the share of its events that are likes;
   * - `youth`: one over their mean age;
   * - `momentum`: the same among the recent events, which is high while the item is on the rise;
   * - `endurance`: the standard deviation of their ages, which is low for a passing burst;
   * - `freshness`: one over the years since the one in its title.
   */
  readonly columns: Readonly<Record<string, Float32Array>>;
  /** The rows with the most likes, taking all the LIKE_COUNTS together. */
  readonly head: Int32Array;
}

/** `counts` may cover more users than `sample`. */
export function measureItems(
  { content, interactions: sample }: TrainingSet,
  counts = new ItemCounts(content.size, sample),
): Measures {
  const { items, events, likes, ages, squaredAges, recentEvents, recentAges, fadedLikes, total } = counts;
  const columnOf = (valueOf: (row: number) => number): Float32Array =>
    new Float32Array(items + 1).map((_, row) => valueOf(row));
  const columns: Record<string, Float32Array> = {};
  const overall = new Float32Array(items);
  Object.keys(LIKE_COUNTS).forEach((name, k) => {
    const column = (columns[name] = columnOf((row) => log(HEAD_START + fadedLikes[k][row])));
    for (let row = 0; row < items; row++) overall[row] += column[row];
  });
  const usual = (1 + likes.reduce((sum, count) => sum + count, 0)) / (1 + total);
  columns.approval = columnOf((row) =>
    log((likes[row] + USUAL_EVENTS * usual) / (events[row] + USUAL_EVENTS)),
  );
  // Each item starts with one event, at any age from 0 to 1.
  const meanAge = (row: number): number => (ages[row] + 1 / 2) / (events[row] + 1);
  const variance = (row: number): number =>
    (squaredAges[row] + 1 / 3) / (events[row] + 1) - meanAge(row) ** 2;
  columns.youth = columnOf((row) => -log(meanAge(row)));
  columns.endurance = columnOf((row) => log(0.02 + sqrt(max(0, variance(row)))));
  columns.momentum = columnOf((row) => log((recentEvents[row] + 1) / (recentAges[row] / RECENT + 1)));
  columns.freshness = freshnessOf(content, counts);
  const interest = new Float32Array(items);
  for (let n = 0; n < sample.rows.length; n++) interest[sample.rows[n]] += interestOf(sample.strengths[n]);
  return { interest, columns, head: placesOfLargest(overall, HEAD) };
}

/** An item without a year, or without feedback, is taken to be as fresh as the mean of the others. */
function freshnessOf(content: TrainingSet['content'], { items, events }: ItemCounts): Float32Array {
  const isDated = (row: number): boolean => events[row] > 0 && content.year(row) > 0;
  const byYear = new Float64Array(10_000);
  let [dated, total] = [0, 0];
  for (let row = 0; row < items; row++) {
    if (!isDated(row)) continue;
    byYear[content.year(row)] += events[row];
    total += events[row];
    dated++;
  }
  let now = byYear.length;
  for (let later = 0; later < STRAY_YEARS * total;) later += byYear[--now];
  const freshness = new Float32Array(items + 1);
  let mean = 0;
  for (let row = 0; row < items; row++)
    if (isDated(row))
      mean += (freshness[row] = -log(1 + min(OLDEST, max(0, now - content.year(row))))) / dated;
  return freshness.map((value, row) => (isDated(row) ? value - mean : 0));
}

/** [items + 1]: the logarithm of the likes to come, but for a constant. */
export function forecastOf({ interest, columns }: Measures, forecast: Weights): Float32Array {
  const sums = new Float32Array(interest.length + 1);
  for (const [name, weight] of Object.entries(forecast)) {
    const column = columns[name];
    for (let row = 0; row < sums.length; row++) sums[row] += weight * column[row];
  }
  return sums;
}

/** `popularity` ([items]) is as POPULARITY in layout.ts, and the others are as in Parameters. */
export function forecastPopularity(
  measures: Measures,
  forecast: Weights,
): { popularity: Float32Array; unliked: number; rareBelow: number } {
  const items = measures.interest.length;
  const sums = forecastOf(measures, forecast);
  const most = sums.reduce((best, sum) => max(best, sum));
  const popularity = sums.subarray(0, items).map((sum) => sum - most);
  const unliked = sums[items] - most;
  return { popularity, unliked, rareBelow: max(unliked, popularity.toSorted()[items - HEAD] ?? unliked) };
}
