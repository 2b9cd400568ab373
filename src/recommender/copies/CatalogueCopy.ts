import { type Logger, silentLogger } from '../../base/logger.js';
import {
  CatalogueIndex,
  type IndexOptions,
  type IndexSnapshot,
  type ItemState,
} from '../../slate/catalogue/CatalogueIndex.js';
import { readGenreCounts, readGenres } from '../../store/catalogue/readGenres.js';
import {
  readChangedItemStates,
  readItemStates,
  readLastItemState,
} from '../../store/catalogue/readItemStates.js';
import type { Sql } from '../../store/types.js';
import { ChangeReader } from './ChangeReader.js';

/** A feed that keeps writing bad values must not flood the log. */
const REPORT_EVERY_MS = 600_000;

/** What a build thread starts from, instead of reading the catalogue again. */
export interface CatalogueSnapshot {
  readonly revision: number;
  readonly index: IndexSnapshot;
}

/**
 * This process's index of the catalogue. Every query brings the catalogue's revision with it and catches
 * the copy up first, so no answer is older than the query.
 */
export class CatalogueCopy {
  readonly index: CatalogueIndex;

  readonly #changes: ChangeReader<ItemState>;
  /** The revision of the counts that the index assumes, or -1 while it goes by its own. */
  #assumedRevision = -1;
  /** By attribute: when its unreadable values were last reported. */
  readonly #reportedAt = new Map<string, number>();
  #snapshot: WeakRef<CatalogueSnapshot> | undefined;

  constructor(
    private readonly sql: Sql,
    options: IndexOptions,
    private readonly logger: Logger = silentLogger,
  ) {
    this.index = new CatalogueIndex(options);
    this.#changes = new ChangeReader({
      read: (after, limit) => readChangedItemStates(sql, options, after, limit),
      apply: async (page, isLast) => {
        // In a large catalogue the highest key goes first, so that the index's columns need not grow step by step.
        if (!isLast && this.index.lastKey === 0) await this.#apply(await readLastItemState(sql, options));
        await this.#apply(page);
      },
      caughtUp: (revision) => this.#caughtUp(revision),
    });
  }

  /** Every change up to this revision is in. */
  get revision(): number {
    return this.#changes.revision;
  }

  catchUp(revision: number): Promise<void> {
    return this.#changes.catchUp(revision);
  }

  /** As of that revision or a later one. Threads that start together share one. */
  async snapshot(revision: number): Promise<CatalogueSnapshot> {
    await this.catchUp(revision);
    let snapshot = this.#snapshot?.deref();
    if (!snapshot || snapshot.revision < revision)
      this.#snapshot = new WeakRef((snapshot = { revision: this.revision, index: this.index.snapshot() }));
    return snapshot;
  }

  /** Into a copy that has read nothing and only builds. */
  restore({ revision, index }: CatalogueSnapshot): void {
    this.index.restore(index);
    this.#changes.revision = revision;
  }

  /** False, without waiting, if there is much to read. */
  catchUpIfNear(revision: number): Promise<boolean> {
    return this.#changes.catchUpIfNear(revision);
  }

  /**
   * Like `catchUp`, but in a new process or after a large change it waits only for these items and for the
   * counts by genre, while the rest load. The counts of `groupSlots` are then not yet right.
   */
  async catchUpOn(revision: number, keys: () => readonly number[]): Promise<void> {
    if (await this.catchUpIfNear(revision)) return;
    const [states] = await Promise.all([
      readItemStates(this.sql, this.index.options, keys()),
      this.#assumedRevision < revision && this.#assumeCounts(),
    ]);
    // The highest key first, so that each of the index's columns grows only once.
    await this.#apply(states.sort((a, b) => b.key - a.key));
  }

  async #assumeCounts(): Promise<void> {
    const { revision: countedAt, counts } = await readGenreCounts(this.sql);
    await this.#addGenresUpTo(counts.reduce((last, { key }) => Math.max(last, key), 0));
    if (countedAt <= Math.max(this.revision, this.#assumedRevision)) return;
    this.#assumedRevision = countedAt;
    this.index.assumeCounts(counts);
  }

  #caughtUp(revision: number): void {
    if (this.#assumedRevision >= 0 && this.#assumedRevision <= revision) {
      this.#assumedRevision = -1;
      this.index.assumeCounts(null);
    }
    this.#reportUnreadable();
  }

  #reportUnreadable(): void {
    const { unreadable } = this.index.attributes;
    for (const [attribute, found] of unreadable) {
      if (Date.now() - (this.#reportedAt.get(attribute) ?? 0) < REPORT_EVERY_MS) continue;
      this.#reportedAt.set(attribute, Date.now());
      unreadable.delete(attribute);
      this.logger.warn(
        { ...found },
        'Stored values cannot be read as their declared type, and count as missing. Correct them, or the type in "attributes"',
      );
    }
  }

  async #apply(states: readonly ItemState[]): Promise<void> {
    let last = 0;
    for (const list of new Set(states.map(({ genreKeys }) => genreKeys)))
      last = Math.max(last, ...list.split(',').map(Number));
    await this.#addGenresUpTo(last);
    for (const state of states) this.index.put(state);
  }

  async #addGenresUpTo(key: number): Promise<void> {
    const last = this.index.genreNames.length - 1;
    if (key > last) for (const genre of await readGenres(this.sql, last)) this.index.addGenre(genre);
  }
}
