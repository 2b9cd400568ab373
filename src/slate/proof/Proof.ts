import { priceBound, ROUNDED_UP } from '../../core/bounds/priceBound.js';
import type { Objective } from '../../core/index.js';
import { holding } from '../../core/oracles.js';
import { greedy } from '../../core/solvers/greedy.js';
import type { Constraint } from '../matroid/Constraint.js';
import {
  coverageOf,
  linearCoverage,
  type ObjectiveSettings,
  singletonFactor,
} from '../objective/objectiveOf.js';
import type { UserSummary } from '../summary/UserSummary.js';
import { type StandIn, standInsOf } from './standInsOf.js';

/** A slate that is proved to be worth this share of the optimum needs no look at the catalogue. */
const ENOUGH = 0.95;
/** So many eligible items for each slot leave a choice of tastes. */
const STOCK = 4;
/** Up to this diversity, a reserve that lasts gives half the optimum. */
const MOST_DIVERSITY = 0.5;
/** In a small catalogue a deeper look is cheap, until a genre offers so many items. */
const DEEP = 160;
const STEPS = 12;
/** More than a boosted relevance can gain when it is rounded to 32 bits, once for each boost. */
const BOOST_ROUNDING = 1 + 1e-6;

/** A slate, and all that it was chosen from. */
export interface Solved {
  readonly summary: UserSummary;
  readonly settings: ObjectiveSettings;
  readonly objective: Objective;
  readonly constraint: Constraint;
  readonly survivors: readonly number[];
  readonly chosen: readonly number[];
  /** Those of the chosen that the request kept. */
  readonly kept: readonly number[];
  readonly value: number;
}

/** What a summary's ceilings prove about a slate against the whole catalogue, whatever was deleted. */
export class Proof {
  readonly #genres: readonly number[];
  /** Stand-in n is the element `#first + n`. */
  readonly #first: number;
  readonly #factor: number;

  private constructor(
    private readonly solved: Solved,
    private readonly standIns: readonly StandIn[],
  ) {
    const { items, ceilings } = solved.summary;
    this.#genres = standIns.map(({ genre }) => genre);
    this.#first = items.keys.length;
    this.#factor = ceilings!.factor === undefined ? 1 : ceilings!.factor * BOOST_ROUNDING;
  }

  static of(solved: Solved): Proof | null {
    const standIns = standInsOf(solved.summary.ceilings, solved.constraint.rules);
    return standIns && new Proof(solved, standIns);
  }

  get hasOutside(): boolean {
    return this.standIns.length > 0;
  }

  /** The value is at least this share of the optimum. The search for a better bound ends at `enough`. */
  ratio(enough = 1): number {
    const { summary, settings, objective, constraint, survivors, chosen, value } = this.solved;
    const { items, ceilings } = summary;
    const priced = coverageOf(items, settings);
    // Without prices: no submodular function exceeds the sum of its singletons.
    const coverage =
      priced ?? linearCoverage(Float64Array.from(items.keys, (_, element) => objective.singleton(element)));
    const factor = this.#factor * singletonFactor(items, settings);
    const hasWeights = coverage.diversity === ceilings!.diversity;
    const members = this.standIns.map(({ relevance, weight }, n) => ({
      element: this.#first + n,
      relevance,
      weight: hasWeights ? weight : relevance,
      factor,
    }));
    const prices: number[] = [];
    for (let taste = 0; taste < coverage.topicCount; taste++) prices.push(ceilings!.prices[taste] ?? 0);
    const { bound } = priceBound({
      coverage,
      matroid: constraint.relaxed(this.#genres),
      elements: survivors,
      standIns: { prices, topicsPerItem: 3, members },
      steps: STEPS,
      reached: value,
      known: chosen,
      enough,
    });
    return value * ROUNDED_UP ** 2 >= bound ? 1 : value / bound;
  }

  /**
   * Whether every slot still has several eligible items that are as relevant as any outside. The slate then has the
   * reserve's guarantee, like the default one. Where relevance is flat, as in a large catalogue, prices prove little more.
   */
  #isStocked(): boolean {
    const { summary, settings, constraint, survivors } = this.solved;
    const { rules, slotSets, families } = constraint;
    const diversity = coverageOf(summary.items, settings)?.diversity ?? Infinity;
    if (!rules.isLarge && summary.deletions < DEEP) return false;
    if (families || rules.anyGenre || diversity > MOST_DIVERSITY) return false;
    const lacking = new Array<number>(rules.openGenre + 1).fill(0);
    const ceilings = new Array<number>(lacking.length).fill(Infinity);
    for (const { genre, relevance } of this.standIns) {
      lacking[genre] += STOCK;
      ceilings[genre] = this.#factor * relevance;
    }
    for (const element of survivors) {
      const genre = rules.slots.firstSlotBySet[slotSets[element]];
      if (summary.items.relevance[element] >= ceilings[genre]) lacking[genre]--;
    }
    return lacking.every((count) => count <= 0);
  }

  /** Whether no item outside could fill an empty slot, or make the slate much better. */
  isEnough(): boolean {
    if (!this.hasOutside || this.#isStocked()) return true;
    const { constraint, chosen } = this.solved;
    const slate = holding(constraint.exact(this.#genres).matroid, chosen);
    if (this.standIns.some((_, n) => slate.canAdd(this.#first + n))) return false;
    return this.ratio(ENOUGH) >= ENOUGH || this.#greedyAgrees();
  }

  /** Whether greedy on the whole catalogue picks as it does on the summary, and so is worth no more. */
  #greedyAgrees(): boolean {
    const { summary, settings, objective, constraint, survivors, kept } = this.solved;
    const { matroid } = constraint.exact(this.#genres);
    const factor = this.#factor * singletonFactor(summary.items, settings);
    const others = survivors.filter((element) => !kept.includes(element));
    const { elements } = greedy(others, { objective, matroid }, kept);
    const [valued, independent] = [holding(objective, kept), holding(matroid, kept)];
    const couldBeat = (gain: number): boolean =>
      this.standIns.some(
        ({ relevance }, n) => factor * relevance >= gain && independent.canAdd(this.#first + n),
      );
    for (const element of elements.slice(kept.length)) {
      if (couldBeat(valued.gain(element))) return false;
      valued.add(element);
      independent.add(element);
    }
    return !couldBeat(0);
  }
}
