import { resolveRatingScale } from '../../base/ratingScale.js';
import type { QueryState } from '../../store/summaries/readQueryState.js';
import { dismissedIn } from '../../store/users/readHistories.js';
import type { Scorer } from '../copies/Scorer.js';
import { eventsOf } from '../scoring/eventsOf.js';
import { profileOf } from '../scoring/profileOf.js';
import { type FoldedUser, readUser } from '../scoring/readUsers.js';
import { repeatScores } from '../scoring/repeatScores.js';
import type { Relevance } from '../scoring/scoreItems.js';
import type { Sources } from '../copies/Sources.js';
import type { FoldedUsers } from './FoldedUsers.js';
import type { Query } from './Query.js';

export interface Ranking extends FoldedUser {
  readonly relevance: Relevance;
}

/** What a slate's `rankBy` comes to for one user: where relevance comes from, and what their past rules out. */
export async function readRanking(
  { database, config, relevance, copies }: Sources,
  users: FoldedUsers,
  scorer: Scorer,
  state: QueryState,
  { rankBy, liked }: Pick<Query, 'rankBy' | 'liked'>,
): Promise<Ranking> {
  const { userKey, userRevision } = state;
  if (rankBy === 'relevance') {
    const { profile, dismissed } = await (userKey !== null && liked.length === 0
      ? users.since(userRevision, userKey, scorer)
      : readUser(database, config, scorer, userKey, liked));
    return { profile, dismissed, relevance };
  }

  const scale = resolveRatingScale(config.ratings, state.ratingRange);
  const isRepeat = rankBy === 'repeat';
  const barring = state.history.filter(
    ({ kind }) => !isRepeat || kind === 'SEEN' || kind === 'INAPPROPRIATE',
  );
  return {
    // With no tastes, the objective adds nothing of the user's to these scores.
    profile: profileOf(
      scorer.model,
      eventsOf([], () => -1, scale),
    ),
    dismissed: [...dismissedIn(barring), ...liked],
    relevance: isRepeat
      ? repeatScores(state.history, scale)
      : await copies.trends.scores(config.events.types),
  };
}
