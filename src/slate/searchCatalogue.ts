import type { Config } from '../base/config.js';
import { buildLiveSummary } from './buildSummary.js';
import type { ModelRows } from './catalogue/ModelRows.js';
import { chooseSlate, type Slate, type SlateRequest } from './chooseSlate.js';
import { comparesItems } from './objective/objectiveOf.js';
import { becauseOf, pickItems } from './objective/ScoredItems.js';
import { explain } from './summary/explain.js';
import type { ScoredCatalogue } from './summary/ScoredCatalogue.js';
import type { UserSummary } from './summary/UserSummary.js';
import { lackedBy, lateItems, type LateScores, withLateItems } from './summary/withItems.js';

/** How many items beyond its slots a genre offers. It goes deeper while that is not shown to be enough. */
export const DEPTHS = [20, 160, 1_280];

/**
 * A slate from the catalogue itself, by way of a summary that is made for this one request. In a large catalogue
 * it skips blocks that are unlikely to matter, so its proof takes a second search, by sure bounds, at the time that it is asked for.
 */
export function searchCatalogue(
  scored: ScoredCatalogue,
  request: SlateRequest,
  config: Pick<Config, 'objective' | 'summary' | 'solver' | 'seed'>,
  kept: LateScores,
  isEstimated = !scored.relevance && request.rules.isLarge && !comparesItems(config.objective),
): Slate {
  // Comparing items with each other takes time quadratic in the depth.
  const depths = request.needsProof && !comparesItems(config.objective) ? DEPTHS : DEPTHS.slice(0, 1);
  // Estimates prove nothing, so they go deeper only for a slot that is empty.
  const asked = isEstimated ? { ...request, needsProof: false } : request;
  let slate!: Slate;
  for (const depth of depths) {
    const options = { depth, isFinal: true };
    const summary = withKept(
      buildLiveSummary({ ...scored, isEstimated }, request.rules, config, options),
      kept,
    );
    slate = explained(chooseSlate(summary, asked, config), summary, scored.rows);
    if (slate.isEnough) break;
  }
  if (!isEstimated) return slate;
  const provenRatio = (): number | null => {
    const sure = searchCatalogue(scored, request, config, kept, false);
    const ratio = sure.provenRatio();
    return slate.value < sure.value ? ratio && ratio * (slate.value / sure.value) : ratio;
  };
  return { ...slate, provenRatio };
}

function explained(slate: Slate, { items }: UserSummary, rows: ModelRows): Slate {
  const chosen = slate.choices.map(({ key }) => items.keys.indexOf(key));
  const picked = explain(pickItems(items, chosen), rows);
  const choices = slate.choices.map((choice, n) => ({ ...choice, because: becauseOf(picked, n) }));
  return { ...slate, choices };
}

/** With those of the items that a request keeps which it lacks. */
export function withKept(summary: UserSummary, kept: LateScores): UserSummary {
  const lacking = new Set(lackedBy(summary, [...kept.keys]));
  return lacking.size === 0
    ? summary
    : withLateItems(summary, lateItems(summary, kept), (key) => lacking.has(key));
}
