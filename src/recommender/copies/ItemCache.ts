import { LRUCache } from 'lru-cache';
import { readItemsByKey } from '../../store/catalogue/readItems.js';
import type { Sql } from '../../store/types.js';
import type { CatalogueItem } from '../types.js';
import type { CatalogueIndex } from '../../slate/catalogue/CatalogueIndex.js';
import { toCatalogueItem } from './toCatalogueItem.js';

const MAX_BYTES = 48 * 2 ** 20;

/** The titles and attributes of items that were shown lately. An entry older than the index is read again. */
export class ItemCache {
  readonly #entries = new LRUCache<number, { item: CatalogueItem | null; revision: number }>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ item }) => 300 + 2 * JSON.stringify(item).length,
  });

  constructor(
    private readonly sql: Sql,
    private readonly index: CatalogueIndex,
  ) {}

  /** By key, with one statement at most. A hidden or deleted item is null. */
  async visible(keys: readonly number[]): Promise<Map<number, CatalogueItem | null>> {
    const items = new Map<number, CatalogueItem | null>();
    const missing: number[] = [];
    for (const key of keys) {
      // Without raising its rank, which would cost each query more than reading a popular title again now and then.
      const entry = this.#entries.peek(key);
      if (entry && entry.revision >= this.index.revisionOf(key)) items.set(key, entry.item);
      else missing.push(key);
    }
    if (missing.length === 0) return items;
    for (const row of await readItemsByKey(this.sql, missing)) {
      // Frozen, because every caller in the process gets the same object.
      const item = row.hidden || row.deleted ? null : deepFreeze(toCatalogueItem(row));
      this.#entries.set(row.key, { item, revision: row.revision });
      items.set(row.key, item);
    }
    return items;
  }
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
