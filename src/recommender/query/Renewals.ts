import { LRUCache } from 'lru-cache';
import { messageOf } from '../../base/errors.js';
import type { Logger } from '../../base/logger.js';
import { isHostScored, type SummarySettings, summarySettingsOf } from '../../base/summarySettings.js';
import { UNIT_SECONDS } from '../../base/time.js';
import { waitAtMost } from '../../base/waitAtMost.js';
import { withoutRepeats } from '../../base/withoutRepeats.js';
import { readSettingsInForce } from '../../store/jobs/servers.js';
import type { StoredSummary } from '../../store/summaries/readQueryState.js';
import { noteActivity } from '../../store/users/activity.js';
import { queueUserRebuilds } from '../../store/users/userRebuilds.js';
import type { Sources } from '../copies/Sources.js';

/** A write can wait for a lock or for a synchronous standby. The query then goes on without it. */
const PATIENCE_MS = 1_000;
const RECHECK_MS = 5_000;

/** The rebuilds that queries ask for. None of them can fail a query. */
export class Renewals {
  /** By user key: the build time of the summary that a rebuild was queued for. */
  readonly #queued = new LRUCache<number, number>({ max: 10_000 });
  /** The users whose activity is being written. */
  readonly #noting = new Set<number>();
  readonly #settings: SummarySettings;
  readonly #logger: Logger;
  #overruledUntil = 0;

  constructor(private readonly sources: Omit<Sources, 'copies'>) {
    this.#settings = summarySettingsOf(sources.config, !!sources.relevance);
    this.#logger = withoutRepeats(sources.logger);
  }

  hasOtherSettings({ settings }: StoredSummary): boolean {
    return settings !== null && settings !== this.#settings.digest;
  }

  /** Whether its scores are the model's where they should be the host's, or the other way round. */
  hasOtherScores({ settings }: StoredSummary): boolean {
    return settings !== null && isHostScored(settings) !== isHostScored(this.#settings.digest);
  }

  /** Whether half the time is gone after which the schedule passes over the user. Until then a query writes nothing. */
  isLapsing({ idleSeconds }: StoredSummary): boolean {
    const { activeDays } = this.sources.config.schedule;
    return activeDays !== null && idleSeconds !== null && idleSeconds > (activeDays * UNIT_SECONDS.d) / 2;
  }

  /** Notes that the user is active, and renews a summary that the training of `modelId` left behind. */
  async keepActive(userKey: number, stored: StoredSummary, modelId: number): Promise<void> {
    if (this.#noting.has(userKey)) return;
    this.#noting.add(userKey);
    const note = async (): Promise<void> => {
      // The note comes last, so that the next query tries again if either fails.
      if (stored.modelId >= modelId || (await this.#queue(userKey, stored)))
        await noteActivity(this.sources.database, userKey);
    };
    const noting = note()
      .catch((error) =>
        this.#logger.warn({ reason: messageOf(error) }, "A user's return could not be recorded"),
      )
      .finally(() => this.#noting.delete(userKey));
    await waitAtMost(PATIENCE_MS, noting);
  }

  /** Queues the user's rebuild, once for each summary. */
  async request(userKey: number, stored: StoredSummary): Promise<void> {
    if (this.#queued.get(userKey) === stored.builtAt) return;
    // Set first, so that queries which come meanwhile do not each take a connection to wait with.
    this.#queued.set(userKey, stored.builtAt);
    const queuing = this.#queue(userKey, stored).catch((error) => {
      this.#logger.warn({ reason: messageOf(error) }, "A user's rebuild could not be queued");
      return false;
    });
    await waitAtMost(
      PATIENCE_MS,
      queuing.then((isQueued) => isQueued || this.#queued.delete(userKey)),
    );
  }

  async #queue(userKey: number, stored: StoredSummary): Promise<boolean> {
    const { database } = this.sources;
    if (this.hasOtherSettings(stored)) {
      const reason =
        "objective, summary, seed, the slate's shape or relevance has changed, or differs between processes";
      this.#logger.warn({ reason }, 'A summary was built with other settings than this process has');
      // Under another server's settings it would be rebuilt as it is, after every query.
      if (Date.now() < this.#overruledUntil) return false;
      const inForce = await readSettingsInForce(database);
      if (inForce && inForce.settings !== this.#settings.text) {
        this.#overruledUntil = Date.now() + RECHECK_MS;
        return false;
      }
    }
    await queueUserRebuilds(database, [userKey]);
    return true;
  }
}
