import { checkId } from '../../base/text.js';
import { readSlateIdSecret } from '../../store/events/readSlateIdSecret.js';
import { readQueryState } from '../../store/summaries/readQueryState.js';
import { nameOfRule } from '../events/rest.js';
import { writeSlateId } from '../events/slateIds.js';
import { standingFilter } from '../input/standingFilter.js';
import type { Recommendations } from '../types.js';
import type { CheckedRequest } from './checkRequest.js';
import { present } from './present.js';
import type { CurrentSources } from '../copies/Sources.js';
import type { Answer } from './Query.js';
import { queryOf } from './queryOf.js';
import { routesOf } from './routesOf.js';
import type { OpenSummary } from './StoredSummaries.js';

/**
 * The one query path: a slate for each request, with no item twice. Each comes from the user's summary when
 * that is enough, and else from the catalogue.
 */
export async function recommend(
  current: CurrentSources,
  userId: string | null,
  requests: readonly CheckedRequest[],
  tries = 3,
): Promise<Recommendations[]> {
  const { database, config } = current;
  if (userId !== null) checkId('userId', userId);
  const named = requests.flatMap(({ liked, exclude, keep }) => [...liked, ...exclude, ...keep]);
  const rests = requests.flatMap(({ slate }) => slate.config.slate.rest ?? []);
  const restRules = [...new Set(rests.map(nameOfRule))];
  const needs = { types: config.events.types, restRules, withHistory: !requests.every(isByRelevance) };
  const [state, sources] = await current.asOf(readQueryState(database, userId, named, needs));
  const { copies } = sources;
  const { stored, live } = routesOf(sources);
  copies.model.preload(state.modelId);
  const page = {
    index: copies.catalogue.index,
    userId,
    standing: standingFilter(state.filter, config.attributes),
    keyOfId: new Map(state.named.map(([id, key]) => [id, key])),
    resting: new Map(restRules.map((rule, n) => [rule, state.resting[n]])),
  };

  const answers: Answer[] = [];
  const shown: number[] = [];
  let open: OpenSummary | null | undefined;
  for (const request of requests) {
    const query = queryOf(request, page, shown);
    const isStored = query.liked.length === 0 && isByRelevance(request);
    if (isStored && open === undefined)
      open = await stored.open(
        state,
        requests.flatMap(({ earlier }) => earlier),
      );
    const answer =
      (isStored && open && (await stored.answer(open, query))) || (await live.answer(state, query));
    answers.push(answer);
    for (const { key } of answer.slate.choices) shown.push(key);
  }
  const secret = await readSlateIdSecret(database);
  const rows = await present(copies, page.standing, requests, answers, ({ slate, experiment }) =>
    writeSlateId(secret, userId, { slate: slate.name, experiment }),
  );
  // An item that was hidden or deleted while this query ran has left a gap, which a newer state fills.
  const hasGap = rows.some(({ nodes }, n) => nodes.length < answers[n].slate.choices.length);
  return hasGap && tries > 1 ? recommend(current, userId, requests, tries - 1) : rows;
}

/** A summary knows of no other ranking. */
function isByRelevance({ slate }: CheckedRequest): boolean {
  return slate.rankBy === 'relevance';
}
