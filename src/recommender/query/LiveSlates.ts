import type { Profile } from '../../model/types.js';
import { buildLiveSummary } from '../../slate/buildSummary.js';
import { chooseSlate, type SlateRequest } from '../../slate/chooseSlate.js';
import { Eligibility } from '../../slate/deletions/Eligibility.js';
import { SlateRules } from '../../slate/matroid/SlateRules.js';
import { DEPTHS, searchCatalogue, withKept } from '../../slate/searchCatalogue.js';
import { boosted, type UserSummary } from '../../slate/summary/UserSummary.js';
import type { QueryState } from '../../store/summaries/readQueryState.js';
import type { Scorer } from '../copies/Scorer.js';
import { scoreCatalogue } from '../scoring/scoreCatalogue.js';
import { scoreLate } from '../scoring/scoreLate.js';
import type { Sources } from '../copies/Sources.js';
import type { FoldedUsers } from './FoldedUsers.js';
import type { Answer, Query } from './Query.js';
import { type Ranking, readRanking } from './readRanking.js';

/** Answers computed from the whole catalogue. Everyone whose taste is unknown shares one summary. */
export class LiveSlates {
  /** Weak, so that it does not keep a replaced model alive. */
  readonly #popular = new WeakMap<
    Scorer,
    { readonly version: number; readonly summary: Promise<UserSummary> }
  >();

  readonly #rankings = new WeakMap<QueryState, Map<string, [Scorer, Ranking]>>();

  constructor(
    private readonly sources: Sources,
    private readonly users: FoldedUsers,
  ) {}

  async answer(state: QueryState, query: Query): Promise<Answer> {
    const { copies } = this.sources;
    const { userId, config, keep, needsProof, boosts } = query;
    const scorer = await copies.model.wholeScorer(state);
    const { profile, dismissed, relevance } = await this.#rankingOf(scorer, state, query);
    const eligibility = query.narrow(new Eligibility(scorer.index).bar(dismissed));
    const wanted = [...new Set(keep)].filter((key) => eligibility.allows(key));
    const kept = await scoreLate(wanted, relevance, { scorer, isSameModel: true, userId, profile });
    const request = (): SlateRequest => ({ rules: query.rules(), eligibility, keep, userId, needsProof });

    const shared = !profile.personal && !relevance && boosted(await this.#popularOf(scorer, profile), boosts);
    if (shared) {
      const slate = chooseSlate(withKept(shared, kept), request(), config);
      if (slate.isEnough) return { slate, source: 'POPULAR' };
    }
    const scored = await scoreCatalogue(scorer, relevance, { userId, profile, eligibility, boosts });
    return {
      slate: searchCatalogue(scored, request(), config, kept),
      source: scored.personal ? 'LIVE' : 'POPULAR',
    };
  }

  /** Read once for all the rows of a page that rank alike. */
  async #rankingOf(scorer: Scorer, state: QueryState, query: Query): Promise<Ranking> {
    const known = this.#rankings.get(state) ?? new Map<string, [Scorer, Ranking]>();
    const name = [query.rankBy, ...query.liked].join();
    if (known.get(name)?.[0] !== scorer)
      this.#rankings.set(
        state,
        known.set(name, [scorer, await readRanking(this.sources, this.users, scorer, state, query)]),
      );
    return known.get(name)![1];
  }

  /** Made once for each model and state of the catalogue, however many requests wait for it. */
  #popularOf(scorer: Scorer, profile: Profile): Promise<UserSummary> {
    const { config, copies } = this.sources;
    const { index, revision } = copies.catalogue;
    const known = this.#popular.get(scorer);
    // The index can be ahead of the model. Both only rise.
    const version = index.changes.version + scorer.changes.version;
    if (known?.version === version) return known.summary;
    const anyone = { userId: null, profile, eligibility: new Eligibility(index) };
    const summary = scorer
      .catchUp(revision)
      .then(() => scoreCatalogue(scorer, undefined, anyone))
      .then((scored) =>
        buildLiveSummary(scored, SlateRules.forSummary(index, config.slate), config, { depth: DEPTHS[0] }),
      );
    summary.catch(() => this.#popular.delete(scorer));
    this.#popular.set(scorer, { version, summary });
    return summary;
  }
}
