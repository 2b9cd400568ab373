import { allOf, type Filter, NO_FILTER } from '../../base/filters/Filter.js';
import { DEFAULT_SLATE } from '../../base/slateSettings.js';
import type { CatalogueIndex } from '../../slate/catalogue/CatalogueIndex.js';
import { SlateRules } from '../../slate/matroid/SlateRules.js';
import { Boosts } from '../../slate/objective/boosts.js';
import { nameOfRule } from '../events/rest.js';
import type { CheckedRequest } from './checkRequest.js';
import type { Query } from './Query.js';

/** What the slates of one page have in common. */
export interface PageContext {
  readonly index: CatalogueIndex;
  readonly userId: string | null;
  /** The user's standing filter. */
  readonly standing: Filter;
  readonly keyOfId: ReadonlyMap<string, number>;
  /** The keys of the items that rest, by the name of the rule. */
  readonly resting: ReadonlyMap<string, Int32Array>;
}

/** Filters, exclusions, resting items, earlier pages and the rows `above` all become deletions. */
export function queryOf(request: CheckedRequest, page: PageContext, above: readonly number[]): Query {
  const { index, userId, standing, keyOfId } = page;
  const { name, config, rankBy, boosts } = request.slate;
  const { groupBy, distinctBy, rest } = config.slate;
  const keysOf = (ids: readonly string[]): number[] => ids.flatMap((id) => keyOfId.get(id) ?? []);
  const filter = allOf([request.slate.filter, standing, request.filter]);
  const excluded = keysOf(request.exclude);
  const resting = (rest && page.resting.get(nameOfRule(rest))) ?? [];
  const liked = keysOf(request.liked);
  const shown = [...request.earlier, ...above];
  const hasOtherSlots = name !== DEFAULT_SLATE || (groupBy ?? distinctBy ?? request.perGenre) !== null;
  const needsProof =
    hasOtherSlots || filter !== NO_FILTER || boosts.length > 0 || above.length + resting.length > 0;
  return {
    userId,
    config,
    rankBy,
    liked,
    keep: keysOf(request.keep),
    boosts: boosts.length === 0 ? undefined : new Boosts(boosts, index.attributes, Date.now()),
    needsProof,
    isPlain: !needsProof && excluded.length + shown.length + request.genres.length === 0,
    rules: () => SlateRules.of(index, config.slate).narrowed(request),
    narrow: (eligibility) =>
      eligibility
        .copy()
        .require(filter)
        .bar(excluded)
        .bar(resting)
        .barFamilies([...shown, ...liked], distinctBy),
  };
}
