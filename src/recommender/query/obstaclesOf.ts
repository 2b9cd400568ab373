import type { Obstacle } from '../../base/pageData.js';
import { checkId } from '../../base/text.js';
import { Eligibility } from '../../slate/deletions/Eligibility.js';
import { readQueryState } from '../../store/summaries/readQueryState.js';
import type { CurrentSources } from '../copies/Sources.js';
import { nameOfRule } from '../events/rest.js';
import { standingFilter } from '../input/standingFilter.js';
import type { RecommendationsRequest } from '../types.js';
import { checkRequest } from './checkRequest.js';
import { readRanking } from './readRanking.js';
import { routesOf } from './routesOf.js';

/** Marks come first, since they exclude from every kind of slate. */
const DISMISSALS = [
  ['INAPPROPRIATE', 'inappropriate'],
  ['SEEN', 'seen'],
  ['FEEDBACK', 'feedback'],
  ['EVENTS', 'events'],
] as const;

/** Which parts of a query's eligibility an item fails, each asked alone. It explains, and decides nothing. */
export async function obstaclesOf(
  current: CurrentSources,
  itemId: string,
  request: Pick<RecommendationsRequest, 'slate' | 'where'> & { readonly userId: string },
): Promise<Obstacle[]> {
  const { database, config } = current;
  checkId('userId', request.userId);
  checkId('itemId', itemId);
  const { slate, filter } = checkRequest(config, request);
  const { rest } = slate.config.slate;
  const needs = { types: config.events.types, restRules: rest ? [nameOfRule(rest)] : [], withHistory: true };
  const [state, sources] = await current.asOf(readQueryState(database, request.userId, [itemId], needs));
  if (state.named.length === 0) return ['unknown'];
  const [[, key]] = state.named;
  const scorer = await sources.copies.model.wholeScorer(state);
  const { dismissed } = await readRanking(sources, routesOf(sources).users, scorer, state, {
    rankBy: slate.rankBy,
    liked: [],
  });

  const obstacles: Obstacle[] = [];
  if (!new Eligibility(scorer.index).allows(key)) obstacles.push('hidden');
  const kinds = state.history.filter(({ itemKey }) => itemKey === key).map(({ kind }) => kind);
  const dismissal = DISMISSALS.find(([kind]) => kinds.includes(kind));
  if (dismissal && dismissed.includes(key)) obstacles.push(dismissal[1]);
  if (state.resting[0]?.includes(key)) obstacles.push('resting');
  for (const [obstacle, one] of [
    ['slateFilter', slate.filter],
    ['userFilter', standingFilter(state.filter, config.attributes)],
    ['requestFilter', filter],
  ] as const) {
    if (!new Eligibility(scorer.index).require(one).passes(key)) obstacles.push(obstacle);
  }
  return obstacles;
}
