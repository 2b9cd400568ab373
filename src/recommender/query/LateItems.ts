import { LRUCache } from 'lru-cache';
import { KeySet } from '../../base/KeySet.js';
import type { StoredItems } from '../../slate/objective/ScoredItems.js';
import type { UserSummary } from '../../slate/summary/UserSummary.js';
import { ceilingTest, lackedBy, lateItems, withItems } from '../../slate/summary/withItems.js';
import type { StoredSummary } from '../../store/summaries/readQueryState.js';
import { readDismissed } from '../../store/users/readDismissed.js';
import type { Scorer } from '../copies/Scorer.js';
import type { Sources } from '../copies/Sources.js';
import { scoreLate, type Scoring } from '../scoring/scoreLate.js';
import type { FoldedUsers } from './FoldedUsers.js';
import { type Changes, changesAfter, revisionOf } from './LatestChanges.js';

/** A stored summary, and the items that changed since it was built. The index must have caught up on them. */
export interface AgedSummary {
  readonly userKey: number;
  readonly userRevision: number;
  readonly stored: StoredSummary;
  readonly summary: UserSummary;
  readonly changes: Changes;
}

/** What became of the changes up to a revision, for one summary and model. */
interface Arrivals {
  readonly revision: number;
  /** Those that the summary lacks and that its ceilings do not cover. */
  readonly items: StoredItems | null;
  /** Those that were not scored, because the user had dismissed them at `userRevision`. */
  readonly dismissed: readonly number[];
  readonly userRevision: number;
}

const NO_ARRIVALS: Arrivals = { revision: -1, items: null, dismissed: [], userRevision: -1 };
const MAX_BYTES = 16 * 2 ** 20;

/** Scores the items that stored summaries lack, and remembers the arrivals of the latest users. */
export class LateItems {
  readonly #arrivals = new LRUCache<string, Arrivals>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ items, dismissed }) =>
      1_000 + 8 * dismissed.length + (items ? items.keys.length * (20 + (items.geometry?.width ?? 0)) : 0),
  });

  constructor(
    private readonly sources: Sources,
    private readonly users: FoldedUsers,
  ) {}

  /** The arrivals that could matter to the summary, without boosts. Some may have been dismissed since its build. */
  async arrivalsOf(aged: AgedSummary, userId: string | null): Promise<StoredItems | null> {
    const { userKey, userRevision, stored, changes } = aged;
    const scorer = await this.sources.copies.model.scorer(stored.modelId);
    const cacheKey = `${userKey} ${stored.builtAt} ${scorer.id}`;
    const remembered = this.#arrivals.get(cacheKey) ?? NO_ARRIVALS;
    let arrivals = remembered;
    if (arrivals.dismissed.length > 0 && arrivals.userRevision < userRevision) {
      const still = await this.#dismissedAmong(aged, arrivals.dismissed);
      arrivals = still.length < arrivals.dismissed.length ? NO_ARRIVALS : { ...arrivals, userRevision };
    }
    if (arrivals.revision < revisionOf(changes))
      arrivals = await this.#catchUp(arrivals, aged, scorer, userId);
    if (arrivals !== remembered) this.#arrivals.set(cacheKey, arrivals);
    return arrivals.items;
  }

  /** `summary`, which is made from the aged one, with these items that it lacks. */
  async extend(
    aged: AgedSummary,
    summary: UserSummary,
    lacking: readonly number[],
    userId: string | null,
  ): Promise<UserSummary> {
    const { copies, relevance } = this.sources;
    const scorer = await copies.model.scorer(aged.stored.modelId);
    const { scoring } = await this.#userOf(aged, lacking, scorer, userId);
    return withItems(summary, await scoreLate(lacking, relevance, scoring));
  }

  /** Scores only what has changed since `known`. */
  async #catchUp(
    known: Arrivals,
    aged: AgedSummary,
    scorer: Scorer,
    userId: string | null,
  ): Promise<Arrivals> {
    const { stored, summary, changes } = aged;
    const fresh = changesAfter(known.revision, changes).map(([key]) => key);
    const unchanged = new Set(changes.slice(fresh.length).map(([key]) => key));
    const dismissed = known.dismissed.filter((key) => unchanged.has(key));
    const relevanceByKey = new Map<number, number>();
    known.items?.keys.forEach(
      (key, n) => unchanged.has(key) && relevanceByKey.set(key, known.items!.relevance[n]),
    );

    const lacking = lackedBy(summary, fresh).filter((key) => scorer.index.isAvailable(key));
    if (lacking.length > 0) {
      const { scoring, dismissedBefore } = await this.#userOf(aged, lacking, scorer, userId);
      const suspects = new KeySet().addAll(dismissedBefore).addAll(stored.dismissedSince);
      const barred = new Set(
        await this.#dismissedAmong(
          aged,
          lacking.filter((key) => suspects.has(key)),
        ),
      );
      dismissed.push(...barred);
      const eligible = lacking.filter((key) => !barred.has(key));
      const { keys, relevance } = await scoreLate(eligible, this.sources.relevance, scoring);
      const isCovered = ceilingTest(summary, scorer.index);
      keys.forEach((key, n) => isCovered(key, relevance[n]) || relevanceByKey.set(key, relevance[n]));
    }

    const keys = Int32Array.from(relevanceByKey.keys()).sort();
    const relevance = Float32Array.from(keys, (key) => relevanceByKey.get(key)!);
    const scores = { rows: scorer, isSameModel: scorer.id === stored.modelId, keys, relevance };
    return {
      revision: revisionOf(changes),
      items: keys.length === 0 ? null : lateItems(summary, scores),
      dismissed,
      userRevision: aged.userRevision,
    };
  }

  async #dismissedAmong({ userKey }: AgedSummary, keys: readonly number[]): Promise<number[]> {
    const { database, config } = this.sources;
    return keys.length === 0 ? [] : readDismissed(database, userKey, keys, config.events.types);
  }

  /** As of the build or later. What the user did since need not count, as the summary's own items do not show it either. */
  async #userOf(
    { userKey, stored, summary }: AgedSummary,
    keys: readonly number[],
    scorer: Scorer,
    userId: string | null,
  ): Promise<{ scoring: Scoring; dismissedBefore: readonly number[] }> {
    await scorer.place([...keys, ...summary.items.tastes]);
    const { profile, dismissed } = await this.users.since(stored.userRevision, userKey, scorer);
    return {
      scoring: { scorer, userId, profile, isSameModel: scorer.id === stored.modelId },
      dismissedBefore: dismissed,
    };
  }
}
