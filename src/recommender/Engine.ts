import type { Config } from '../base/config.js';
import { type Logger, silentLogger } from '../base/logger.js';
import type { IndexOptions } from '../slate/catalogue/CatalogueIndex.js';
import { indexOptionsOf } from '../slate/NamedSlate.js';
import { readVersions, type Versions } from '../store/catalogue/readVersions.js';
import { readSlateIdSecret } from '../store/events/readSlateIdSecret.js';
import type { Database } from '../store/types.js';
import type { CatalogueSnapshot } from './copies/CatalogueCopy.js';
import { Copies } from './copies/Copies.js';
import type { SharedModel } from './copies/ModelCopy.js';
import type { CurrentSources, Sources } from './copies/Sources.js';
import type { RelevanceFunction } from './types.js';

export interface EngineOptions {
  readonly database: Database;
  readonly config: Config;
  readonly relevance?: RelevanceFunction;
  readonly logger?: Logger;
  /** Saves the memory that queries, and a `relevance` function, need for ids and attributes. */
  readonly buildsOnly?: boolean;
  /** Another thread's model, which is used if it is the newest. */
  readonly borrowedModel?: () => SharedModel | undefined;
}

/** What an entry point puts together once for a thread. Only the set-up of the use cases and the server takes it whole. */
export class Engine implements CurrentSources {
  readonly database: Database;
  readonly config: Config;
  readonly relevance?: RelevanceFunction;
  readonly logger: Logger;
  readonly #indexed: IndexOptions;
  readonly #borrowedModel: EngineOptions['borrowedModel'];
  #sources: Sources;
  #incarnation?: string;

  constructor({
    database,
    config,
    relevance,
    logger = silentLogger,
    buildsOnly,
    borrowedModel,
  }: EngineOptions) {
    this.#borrowedModel = borrowedModel;
    this.database = database;
    this.config = config;
    this.relevance = relevance;
    this.logger = logger;
    this.#indexed = buildsOnly ? {} : indexOptionsOf(config);
    this.#sources = this.#emptySources();
  }

  get copies(): Copies {
    return this.#sources.copies;
  }

  /** Starts a new engine that `buildsOnly` from another thread's catalogue, which that read from this incarnation. */
  startFrom(catalogue: CatalogueSnapshot, incarnation: string): void {
    this.#incarnation = incarnation;
    this.copies.catalogue.restore(catalogue);
  }

  /** Copies only ever catch up, so they are replaced if the database may have gone back in time. */
  async asOf<Read extends Versions>(reading: Promise<Read>): Promise<[Read, Sources]> {
    const before = this.#sources;
    const seen = before.copies.catalogue.revision;
    const read = await reading;
    const isBehind = before === this.#sources && read.catalogueRevision < seen;
    if (isBehind || read.incarnation !== (this.#incarnation ??= read.incarnation)) {
      this.logger.warn(
        {},
        'The database was restarted, restored or replaced, so the catalogue and model are read again',
      );
      this.#incarnation = read.incarnation;
      this.copies.model.letGo();
      this.#sources = this.#emptySources();
    }
    return [read, this.#sources];
  }

  /** Loads now what the first queries would otherwise wait for. */
  async warm(): Promise<void> {
    const [versions, { copies }] = await this.asOf(readVersions(this.database));
    // The index comes first, in small steps: the model's are long, and would hold up the first answers.
    await copies.catalogue.catchUp(versions.catalogueRevision);
    await copies.model.wholeScorer(versions);
    await readSlateIdSecret(this.database);
  }

  /**
   * Warms up at once if the catalogue is small. With a large one it resolves early, since a query from a summary
   * needs little of what is left to load, and any other waits for it.
   */
  async startWarming(): Promise<{ readonly warmed: Promise<void> }> {
    const [{ catalogueRevision }, { copies }] = await this.asOf(readVersions(this.database));
    const isSmall = await copies.catalogue.catchUpIfNear(catalogueRevision);
    const warmed = this.warm();
    if (isSmall) await warmed;
    // The caller may have more to do before it listens for the end.
    warmed.catch(() => {});
    return { warmed };
  }

  #emptySources(): Sources {
    const { database, config, relevance, logger } = this;
    return {
      database,
      config,
      relevance,
      logger,
      copies: new Copies(database, this.#indexed, logger, this.#borrowedModel),
    };
  }
}
