import type { Logger } from '../../base/logger.js';
import type { IndexOptions } from '../../slate/catalogue/CatalogueIndex.js';
import type { Database } from '../../store/types.js';
import { CatalogueCopy } from './CatalogueCopy.js';
import { ItemCache } from './ItemCache.js';
import { ModelCopy, type SharedModel } from './ModelCopy.js';
import { TitlesCopy } from './TitlesCopy.js';
import { TrendsCopy } from './TrendsCopy.js';

/** All that one thread remembers of the database. Each part catches up by the revisions that a query reads. */
export class Copies {
  readonly catalogue: CatalogueCopy;
  readonly model: ModelCopy;
  readonly items: ItemCache;
  readonly titles: TitlesCopy;
  /** This one goes by the clock. */
  readonly trends: TrendsCopy;

  constructor(
    database: Database,
    options: IndexOptions,
    logger: Logger,
    borrowedModel?: () => SharedModel | undefined,
  ) {
    this.catalogue = new CatalogueCopy(database, options, logger);
    this.model = new ModelCopy(database, this.catalogue, logger, borrowedModel);
    this.items = new ItemCache(database, this.catalogue.index);
    this.titles = new TitlesCopy(database);
    this.trends = new TrendsCopy(database, logger);
  }
}
