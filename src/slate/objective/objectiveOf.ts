import type { Config } from '../../base/config.js';
import {
  coverageObjective,
  facilityLocationObjective,
  linearObjective,
  logDeterminantObjective,
  type Objective,
  redundancyObjective,
  weightedSumObjective,
} from '../../core/index.js';
import type { CoverageOptions } from '../../core/objectives/coverageObjective.js';
import { NO_SPREAD } from '../../core/objectives/ShareTable.js';
import { cosine, type Geometry, overlap } from './geometry.js';
import type { ScoredItems } from './ScoredItems.js';
import { unpackTopicWeights } from './topicWeights.js';

export type ObjectiveSettings = Config['objective'];

interface Kind {
  readonly defaultDiversity: number;
  /** Whether it needs the items' geometry. */
  readonly comparesItems: boolean;
  /** The most diversity at which it is monotone. Default: 1. */
  readonly monotoneUpTo?: number;
  /** The most that an item alone is worth, over its relevance, where cosines reach `one`. Default: 1. */
  singletonFactor?(diversity: number, tasteCount: number, one: number): number;
  create(items: ScoredItems, diversity: number, geometry: Geometry): Objective;
}

const linear = (items: ScoredItems): Objective => linearObjective({ weights: items.relevance });

function blend(items: ScoredItems, diversity: number, objective: Objective): Objective {
  return weightedSumObjective([
    { objective: linear(items), weight: 1 - diversity },
    { objective, weight: diversity },
  ]);
}

function coverageOfTastes(items: ScoredItems, diversity: number): CoverageOptions {
  const reused = { topics: new Uint8Array(3), weights: new Float64Array(3) };
  return {
    relevance: items.relevance,
    diversity,
    topicCount: items.tastes.length,
    spread: (element) => unpackTopicWeights(items.topicWeightsOf(element), reused),
  };
}

const KINDS: Record<ObjectiveSettings['kind'], Kind> = {
  linear: { defaultDiversity: 0, comparesItems: false, create: linear },
  coverage: {
    defaultDiversity: 0.5,
    comparesItems: false,
    create: (items, diversity) =>
      items.tastes.length === 0 ? linear(items) : coverageObjective(coverageOfTastes(items, diversity)),
  },
  redundancy: {
    defaultDiversity: 0.8,
    monotoneUpTo: 0.5,
    comparesItems: true,
    create: ({ relevance }, diversity, geometry) =>
      redundancyObjective({ relevance, diversity, overlap: (i, j) => overlap(geometry, relevance, i, j) }),
  },
  facilityLocation: {
    singletonFactor: (diversity, tasteCount, one) =>
      1 - diversity + diversity * Math.max(tasteCount, 1) * one * one,
    defaultDiversity: 0.5,
    comparesItems: true,
    create(items, diversity, { width, directions, tasteDirections }) {
      if (items.tastes.length === 0) return linear(items);
      const similarity = (taste: number, i: number): number =>
        items.relevance[i] * Math.max(cosine(width, tasteDirections, taste, directions, i), 0) ** 2;
      return blend(
        items,
        diversity,
        facilityLocationObjective({ clients: [...items.tastes.keys()], similarity }),
      );
    },
  },
  graphCut: {
    defaultDiversity: 0.5,
    monotoneUpTo: 0,
    comparesItems: true,
    // A cut is its vertices' degrees less the edges inside it. The degrees are stored, since a summary
    // holds only part of the graph.
    create(items, diversity, geometry) {
      const edge = (i: number, j: number): number => overlap(geometry, items.relevance, i, j);
      return blend(
        items,
        diversity,
        redundancyObjective({ relevance: geometry.degrees, diversity: 1, overlap: edge }),
      );
    },
  },
  logDeterminant: {
    singletonFactor: (_, __, one) => one,
    defaultDiversity: 0.5,
    comparesItems: true,
    create(items, diversity, { width, directions }) {
      // An item alone is worth log(1 + quality²), which is its relevance.
      const quality = items.relevance.map((relevance) => Math.sqrt(Math.expm1(Math.min(relevance, 10))));
      const kernel = (i: number, j: number): number => {
        const likeness = cosine(width, directions, i, directions, j);
        return quality[i] * quality[j] * (i === j ? Math.max(likeness, 1) : likeness);
      };
      return blend(items, diversity, logDeterminantObjective({ similarity: kernel }));
    },
  },
};

export function diversityOf({ kind, diversity }: ObjectiveSettings): number {
  return diversity ?? KINDS[kind].defaultDiversity;
}

export function isMonotone(settings: ObjectiveSettings): boolean {
  return diversityOf(settings) <= (KINDS[settings.kind].monotoneUpTo ?? 1);
}

export function comparesItems({ kind }: ObjectiveSettings): boolean {
  return KINDS[kind].comparesItems;
}

/** The items must have a geometry if the objective compares items. */
export function objectiveOf(items: ScoredItems, settings: ObjectiveSettings): Objective {
  const diversity = diversityOf(settings);
  return diversity === 0 ? linear(items) : KINDS[settings.kind].create(items, diversity, items.geometry!);
}

/** A linear objective in the form that prices can bound. */
export function linearCoverage(relevance: ArrayLike<number>): CoverageOptions {
  return { relevance, diversity: 0, topicCount: 0, spread: () => NO_SPREAD };
}

/** The same objective as `objectiveOf`, in the form that prices can bound. Null if it has no such form. */
export function coverageOf(items: ScoredItems, settings: ObjectiveSettings): CoverageOptions | null {
  const diversity = diversityOf(settings);
  if (diversity > 0 && comparesItems(settings)) return null;
  const isLinear = diversity === 0 || settings.kind === 'linear' || items.tastes.length === 0;
  return isLinear ? linearCoverage(items.relevance) : coverageOfTastes(items, diversity);
}

/** No item of the catalogue alone is worth more than its relevance times this. */
export function singletonFactor({ tastes, geometry }: ScoredItems, settings: ObjectiveSettings): number {
  const diversity = diversityOf(settings);
  if (diversity === 0 || !geometry) return 1;
  // A direction that is rounded to 127ths can be a little longer than 1.
  const one = (1 + Math.sqrt(geometry.width) / 254) ** 2;
  return KINDS[settings.kind].singletonFactor?.(diversity, tastes.length, one) ?? 1;
}
