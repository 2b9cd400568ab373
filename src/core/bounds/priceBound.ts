import { type Coverage, relevanceIn, ShareTable, type Spread } from '../objectives/ShareTable.js';
import type { Element, Matroid } from '../types.js';
import { HeaviestSets } from './HeaviestSets.js';
import { type StandIns, StandInWeights } from './StandInWeights.js';
import { pricesAmid, pricesFitting } from './startingPrices.js';

/** A bound is raised by this factor, which is far more than its sums can have lost to rounding. */
export const ROUNDED_UP = 1 + 1e-10;
/** The step length shrinks evenly, from Polyak's to this share of it at the last step. */
const LAST_LENGTH = 0.05;
/** Prices that miss the known set by no more than this share of its value are a better start than those that fit it. */
const NEAR = 0.025;
const NO_STAND_INS: StandIns = { prices: [], topicsPerItem: 0, members: [] };

export interface PriceTask {
  readonly coverage: Coverage;
  readonly matroid: Matroid;
  /** The real elements that may be chosen, each once. */
  readonly elements: ArrayLike<Element>;
  readonly standIns?: StandIns;
  /** Where the descent starts. Default: the stand-ins' prices, or else a guess from a good set. */
  readonly prices?: ArrayLike<number>;
  /** The most prices that are tried. The first always is. */
  readonly steps: number;
  /** The value of a known independent set, such as greedy's. The descent aims at it. */
  readonly reached: number;
  /** That set, which tells the descent where to start. */
  readonly known?: readonly Element[];
  /** The descent stops once `reached` is this share of the bound. Default: 1. */
  readonly enough?: number;
}

export interface PriceBound {
  /** No independent set of the elements, and of the items stood in for, is worth more. */
  readonly bound: number;
  /** The prices that gave it. */
  readonly prices: number[];
  /** The best independent set of real elements that was met. It may be worth less than `reached`. */
  readonly best: { readonly elements: Element[]; readonly value: number };
}

/** c(i) = r(i) − a Σ_t min(s(i, t), λ_t): what an element is worth once its topics are paid for. */
export function pricedWeight(
  relevance: number,
  diversity: number,
  { topics, weights }: Spread,
  prices: ArrayLike<number>,
): number {
  let paid = 0;
  for (let at = 0; at < topics.length; at++) paid += Math.min(relevance * weights[at], prices[topics[at]]);
  return relevance - diversity * paid;
}

/**
 * For any prices λ ≥ 0, OPT ≤ a Σ λ_t + the heaviest independent set by c. This lowers that bound by projected
 * subgradient descent, with Polyak's step length.
 */
export function priceBound(task: PriceTask): PriceBound {
  const { coverage, elements, standIns = NO_STAND_INS, reached, enough = 1 } = task;
  const { diversity, topicCount } = coverage;
  const count = elements.length;
  const table = new ShareTable(coverage, elements);
  const all = new Array<Element>(count + standIns.members.length);
  const ceilings = new Array<number>(all.length);
  for (let index = 0; index < count; index++) {
    all[index] = elements[index];
    ceilings[index] = relevanceIn(coverage, elements[index]);
  }
  standIns.members.forEach(({ element, relevance, factor = 1 }, at) => {
    all[count + at] = element;
    ceilings[count + at] = factor * relevance;
  });
  const heaviest = new HeaviestSets(all, task.matroid, ceilings);
  const prices = startingPrices(task, () => heaviest.of(ceilings).map((at) => all[at]));
  const slopes = prices.slice();
  const shrink = LAST_LENGTH ** (1 / task.steps);
  let least = { bound: Infinity, prices };
  let best = { indices: [] as number[], value: 0 };

  for (let step = 1, length = 1, rise = Infinity; ; step++, length *= shrink) {
    const absent = new StandInWeights(standIns, diversity, prices);
    const taken = heaviest.under((index, weights) => {
      if (index < count) table.weigh(index, prices, weights);
      else weights[index] = absent.weightOf(index - count);
    }, rise);
    let bound = 0;
    for (let topic = 0; topic < topicCount; topic++) bound += diversity * prices[topic];
    for (const index of taken) bound += heaviest.weights[index];

    const indices = taken.filter((index) => index < count);
    const value = table.valueOf(indices, slopes);
    if (value > best.value) best = { indices, value };
    if (bound < least.bound) least = { bound, prices: prices.slice() };
    const target = Math.max(reached, best.value);
    if (step >= task.steps || diversity === 0) break;
    if (reached >= enough * least.bound * ROUNDED_UP || target * ROUNDED_UP >= least.bound) break;

    for (let topic = 0; topic < topicCount; topic++) slopes[topic] = 1;
    for (const index of taken) {
      if (index < count) table.lowerSlopes(index, prices, slopes);
      else for (const topic of absent.topics[index - count]) slopes[topic]--;
    }
    const falls = descend(prices, slopes, (length * (bound - target)) / diversity);
    if (!falls) break;
    // A weight gains at most what the prices of its topics have lost.
    rise = diversity * Math.min(falls.sum, falls.most * Math.max(table.mostTopics, standIns.topicsPerItem));
  }
  return {
    bound: least.bound * ROUNDED_UP,
    prices: least.prices,
    best: { elements: best.indices.map((index) => all[index]), value: best.value },
  };
}

function startingPrices(task: PriceTask, mostRelevant: () => Element[]): number[] {
  const { coverage, known, reached } = task;
  const given = task.prices ?? task.standIns?.prices;
  const prices: number[] = [];
  for (let topic = 0; topic < coverage.topicCount; topic++) prices.push(given?.[topic] ?? 0);
  if (coverage.diversity === 0 || coverage.topicCount === 0) return prices;
  if (!given) return pricesAmid(known ?? mostRelevant(), coverage);
  return known ? pricesFitting(known, coverage, prices, NEAR * reached) : prices;
}

/** Moves the prices so that their slopes promise a fall of `drop`, and tells how far they fell. Null if no move promises any. */
function descend(
  prices: number[],
  slopes: readonly number[],
  drop: number,
): { sum: number; most: number } | null {
  let norm = 0;
  for (let topic = 0; topic < prices.length; topic++)
    if (slopes[topic] < 0 || prices[topic] > 0) norm += slopes[topic] * slopes[topic];
  if (norm === 0) return null;
  let [sum, most] = [0, 0];
  for (let topic = 0; topic < prices.length; topic++) {
    const fall = Math.min(prices[topic], (drop / norm) * slopes[topic]);
    prices[topic] -= fall;
    sum += Math.max(0, fall);
    most = Math.max(most, fall);
  }
  return { sum, most };
}
