import type { Versions } from '../../store/catalogue/readVersions.js';
import type { QueryState } from '../../store/summaries/readQueryState.js';
import { chooseSlate } from '../../slate/chooseSlate.js';
import { Eligibility } from '../../slate/deletions/Eligibility.js';
import { comparesItems } from '../../slate/objective/objectiveOf.js';
import { decodeSummary } from '../../slate/summary/encoding.js';
import { boosted, halfOf, type UserSummary } from '../../slate/summary/UserSummary.js';
import { lackedBy, withLateItems } from '../../slate/summary/withItems.js';
import type { Sources } from '../copies/Sources.js';
import type { FoldedUsers } from './FoldedUsers.js';
import { type AgedSummary, LateItems } from './LateItems.js';
import { LatestChanges, MAX_CHANGED_ITEMS, revisionOf } from './LatestChanges.js';
import type { Answer, Query } from './Query.js';
import { Renewals } from './Renewals.js';

/** A stored summary, against the catalogue and the user's marks as they are now. */
export interface OpenSummary extends AgedSummary {
  /** As the query found them. */
  readonly versions: Versions;
  /** Right for the summary's items, for its arrivals once `extend` has added them, and for those that the query named. */
  readonly eligibility: Eligibility;
  /** How many of its items are no longer eligible. */
  readonly deletionsUsed: number;
}

/** From this many changed items on, a rebuild is cheaper than scoring them in every process. */
const MANY_CHANGES = 100;
/** But where the catalogue changes all the time, each query would ask for one. */
const YOUNG_MS = 600_000;

/** Brings stored summaries up to the moment of a query. */
export class StoredSummaries {
  readonly #changes: LatestChanges;
  readonly #late: LateItems;
  readonly #renewals: Renewals;

  constructor(
    private readonly sources: Sources,
    users: FoldedUsers,
  ) {
    this.#changes = new LatestChanges(sources.database);
    this.#late = new LateItems(sources, users);
    this.#renewals = new Renewals(sources);
  }

  /** Null when the user has no summary that this release and configuration can use. `earlier` are the earlier pages' items. */
  async open(state: QueryState, earlier: readonly number[] = []): Promise<OpenSummary | null> {
    const { config } = this.sources;
    const { catalogue } = this.sources.copies;
    const { summary: stored, userKey, userRevision, named } = state;
    if (!stored || userKey === null) return null;
    const summary = decodeSummary(stored.data);
    if (
      !summary ||
      stored.hasOtherExclusions ||
      this.#renewals.hasOtherScores(stored) ||
      (comparesItems(config.objective) && !summary.items.geometry)
    ) {
      await this.#renewals.request(userKey, stored);
      return null;
    }
    const { keys, tastes } = summary.items;
    const { builtRevision, changedRevision } = stored;
    const changes =
      changedRevision === null ? [] : await this.#changes.between(builtRevision, changedRevision);
    const revision = Math.max(state.catalogueRevision, revisionOf(changes));
    if (catalogue.revision < revision) {
      await catalogue.catchUpOn(revision, () => [
        ...keys,
        ...tastes,
        ...earlier,
        ...changes.map(([key]) => key),
        ...named.map(([, key]) => key),
      ]);
    }
    const eligibility = new Eligibility(catalogue.index).bar(stored.dismissedSince);
    for (const [, key, dismissed] of named) if (dismissed) eligibility.bar([key]);
    let deletionsUsed = 0;
    for (let n = 0; n < keys.length; n++) if (!eligibility.allows(keys[n])) deletionsUsed++;
    return { userKey, userRevision, versions: state, stored, summary, changes, eligibility, deletionsUsed };
  }

  /** Phase II on the summary. Null when the catalogue must be asked. */
  async answer(open: OpenSummary, query: Query): Promise<Answer | null> {
    const { userId, config, keep, needsProof } = query;
    const { userKey, versions, stored } = open;
    await this.#renewIfWorn(open, needsProof);
    if (this.#renewals.isLapsing(stored)) await this.#renewals.keepActive(userKey, stored, versions.modelId);
    // Only the whole index can count the items of each group.
    if (config.slate.groupBy != null) await this.sources.copies.catalogue.catchUp(versions.catalogueRevision);
    // What the user did since may be a first like, which must show at once.
    if (!open.summary.personal && stored.isBehind) return null;
    const own = boosted(open.summary, query.boosts);
    if (!own) return null;
    const eligibility = query.narrow(open.eligibility);
    const summary = await this.extend(open, own, eligibility, query);
    const slate = chooseSlate(
      summary,
      { rules: query.rules(), eligibility, keep, userId, needsProof },
      config,
    );
    if (slate.isEnough) return { slate, source: summary.personal ? 'SUMMARY' : 'POPULAR' };
    // Unless the request itself was the cause, every later query would run short too.
    if (query.isPlain && open.changes.length > 0) await this.#renewals.request(userKey, stored);
    return null;
  }

  /** The summary with the eligible items that arrived since its build, or that are to be kept. */
  async extend(
    open: OpenSummary,
    summary: UserSummary,
    eligibility: Eligibility,
    { userId, keep }: Pick<Query, 'userId' | 'keep'>,
  ): Promise<UserSummary> {
    const allows = (key: number): boolean => eligibility.allows(key);
    const arrivals = open.changes.length === 0 ? null : await this.#late.arrivalsOf(open, userId);
    let extended = arrivals ? withLateItems(summary, arrivals, allows) : summary;
    const lacking = lackedBy(extended, keep.filter(allows));
    if (lacking.length > 0) extended = await this.#late.extend(open, extended, lacking, userId);
    return open.changes.length > MAX_CHANGED_ITEMS
      ? { ...extended, completeGenres: [], ceilings: null }
      : extended;
  }

  /** Hidden and deleted items use up the budget too, and only a query sees that. */
  async #renewIfWorn(
    { userKey, stored, summary, changes: { length: changes }, deletionsUsed }: OpenSummary,
    needsProof: boolean,
  ): Promise<void> {
    const isOutrun =
      changes > MAX_CHANGED_ITEMS || (changes >= MANY_CHANGES && Date.now() - stored.builtAt > YOUNG_MS);
    const isUsedUp = deletionsUsed >= halfOf(summary.deletions);
    const isUnfit = (needsProof && !summary.ceilings) || this.#renewals.hasOtherSettings(stored);
    if (isOutrun || isUsedUp || isUnfit) await this.#renewals.request(userKey, stored);
  }
}
