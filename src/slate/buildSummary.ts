import type { Config } from '../base/config.js';
import type { Summary } from '../core/index.js';
import { sortedElements } from '../core/sortedElements.js';
import type { SlateRules } from './matroid/SlateRules.js';
import { pickItems, type StoredItems } from './objective/ScoredItems.js';
import { explain } from './summary/explain.js';
import { groundSet } from './summary/groundSet.js';
import { measureCeilings } from './summary/measureCeilings.js';
import { phaseOne } from './summary/phaseOne.js';
import { type PricedOutside, priceOutside } from './summary/priceOutside.js';
import type { ScoredCatalogue } from './summary/ScoredCatalogue.js';
import { selectReserve } from './summary/selectReserve.js';
import { shortlistToAnswer, shortlistToStore } from './summary/shortlists.js';
import type { UserSummary } from './summary/UserSummary.js';

type Settings = Pick<Config, 'objective' | 'summary' | 'seed'>;

/** The rows that Phase I and the prices choose from. Near-duplicates can fill the short list. */
const [SHORT_LIST, LONG_LIST, MOST_UNSEEN] = [1_000, 10_000, 0.02];
const PRICING_ROUNDS = 2;
/** So many items fit in a page of the database. */
const ROOM = 545;

/**
 * From scores to a summary: Phase I on what is eligible, the reserve, and ceilings on all that is left out. It starts
 * again with more rows `listed` if the prices show the shortlist to be too short.
 */
export function buildSummary(
  scored: ScoredCatalogue,
  rules: SlateRules,
  config: Settings,
  listed = SHORT_LIST,
): UserSummary<StoredItems> {
  const { deletions } = config.summary;
  const shortlist = shortlistToStore(scored, rules, config, listed);
  const reserve = selectReserve(shortlist, rules, deletions, config.summary.reserve);
  const ground = groundSet(scored, shortlist, rules, config, reserve.places);
  const robust = phaseOne(scored, ground, rules, config);

  const kept = [...robust.candidate, ...robust.reservoir];
  for (const place of reserve.places) kept.push(ground.elementOf(place));
  const priceBeside = (inside: ArrayLike<number>): PricedOutside | null =>
    reserve.next.size > 0 ? priceOutside(ground, inside, shortlist.beyond, rules, config.objective) : null;
  // Rows are in id order, and staying in it is what breaks ties by id.
  let elements = sortedElements(kept);
  let priced = priceBeside(elements);
  if (listed < LONG_LIST && priced && priced.unseen > MOST_UNSEEN)
    return buildSummary(scored, rules, config, LONG_LIST);
  // Near-duplicates can fill a genre's reserve. The prices show what that has left out, which is then added.
  for (
    let round = 0;
    round < PRICING_ROUNDS && priced?.promising.length && config.summary.reserve !== 0;
    round++
  ) {
    if (elements.length + priced.promising.length > ROOM) break;
    elements = sortedElements([...elements, ...priced.promising]);
    priced = priceBeside(elements);
  }
  return {
    items: explain(pickItems(ground.items, elements), scored.rows),
    phaseOne: renumbered(robust, elements),
    personal: scored.personal,
    deletions,
    completeGenres: reserve.completeGenres,
    ceilings: measureCeilings(reserve, priced, rules, { isStored: true }),
    boosts: scored.boosts,
  };
}

export interface LiveOptions {
  /** How many items beyond its slots a genre offers. */
  readonly depth: number;
  /** Whether no more will be deleted, so that a genre need not offer what could never be picked. */
  readonly isFinal?: boolean;
}

/** For an answer that is computed now. The deletions are known, so it is the reserve alone. Nothing in it is explained. */
export function buildLiveSummary(
  scored: ScoredCatalogue,
  rules: SlateRules,
  config: Settings,
  { depth, isFinal = false }: LiveOptions,
): UserSummary<StoredItems> {
  const shortlist = shortlistToAnswer(scored, rules, config, depth, isFinal);
  const reserve = selectReserve(shortlist, rules, depth);
  const ground = groundSet(scored, shortlist, rules, config, reserve.places);
  return {
    items: pickItems(ground.items, sortedElements([...reserve.places].map(ground.elementOf))),
    phaseOne: { candidate: [], reservoir: [] },
    personal: scored.personal,
    deletions: depth,
    completeGenres: reserve.completeGenres,
    ceilings: measureCeilings(reserve, null, rules, { isStored: false }),
    boosts: scored.boosts,
  };
}

function renumbered(summary: Summary, elements: { indexOf(element: number): number }): Summary {
  const renumber = (set: readonly number[]): number[] => set.map((element) => elements.indexOf(element));
  return {
    ...summary,
    candidate: renumber(summary.candidate),
    // Only an algorithm's own state refers to the reservoir. Otherwise it is one with the reserve.
    reservoir: summary.state ? renumber(summary.reservoir) : [],
  };
}
