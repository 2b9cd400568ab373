import { LIMITS } from '../../base/limits.js';
import { checkId, checkText, searchWords } from '../../base/text.js';
import type { Eligibility } from '../../slate/deletions/Eligibility.js';
import type { ItemRow } from '../../store/catalogue/itemRows.js';
import { readItemsById } from '../../store/catalogue/readItems.js';
import { type ItemSearch, searchItems } from '../../store/catalogue/searchItems.js';
import { readBrowsing, readFilters } from '../copies/readFilters.js';
import { toCatalogueItem } from '../copies/toCatalogueItem.js';
import { checkChoice, checkFirst, checkList } from '../input/checks.js';
import { pageOf, readIdCursor } from '../input/cursors.js';
import type { CurrentSources } from '../copies/Sources.js';
import type { UseCases } from '../types.js';
import { findBest, findById, readRankCursor } from './findItems.js';

/** Up to so many passing items are named to the database. With more, it is read until a page is full. */
const FEW = 1_000;
const BATCH = 500;

/** Looking items up, under the same filters as slates. Only their keys ever reach the database. */
export function browseItems(
  current: CurrentSources,
): Pick<UseCases, 'catalogueItems' | 'catalogueItemsById'> {
  const { database } = current;

  async function searchPassing(search: ItemSearch, filters: Eligibility): Promise<ItemRow[]> {
    const keys: number[] = [];
    const { lastKey } = filters.index;
    for (let key = 1; key <= lastKey && keys.length <= FEW; key++) if (filters.passes(key)) keys.push(key);
    if (keys.length <= FEW) return searchItems(database, { ...search, keys });
    const found: ItemRow[] = [];
    for (let { afterId, limit } = search; found.length < search.limit; limit = Math.max(limit, BATCH)) {
      const rows = await searchItems(database, { ...search, afterId, limit });
      found.push(...rows.filter(({ key }) => filters.passes(key)));
      if (rows.length < limit) break;
      afterId = rows[rows.length - 1].id;
    }
    return found;
  }

  return {
    async catalogueItemsById(ids, { includeHidden, userId = null } = {}) {
      checkList('ids', ids, Infinity);
      for (const id of ids) checkId('id', id);
      const [rows, filters] = await Promise.all([readItemsById(database, ids), readFilters(current, userId)]);
      const shown = rows.filter(
        ({ key, hidden }) => (includeHidden || !hidden) && (filters?.passes(key) ?? true),
      );
      const byId = new Map(shown.map((row) => [row.id, toCatalogueItem(row)]));
      return ids.map((id) => byId.get(id) ?? null);
    },
    async catalogueItems({ genre = null, userId = null, after, includeHidden = false, ...request } = {}) {
      const first = checkFirst(request.first, 20);
      const text = request.search ?? '';
      checkText('search', text, LIMITS.nameLength);
      if (genre !== null) checkText('genre', genre, LIMITS.nameLength);
      const isRanked = checkChoice('orderBy', request.orderBy, ['ID', 'BEST_MATCH']) === 'BEST_MATCH';
      const hasWords = searchWords(text).length > 0;
      const wanted = { search: text, genre, includeHidden, limit: first + 1 };
      if (hasWords && isRanked) {
        const ranked = { ...wanted, after: readRankCursor(after) };
        return findBest(await readBrowsing(current, userId, request.where), ranked);
      }
      const search = { ...wanted, afterId: readIdCursor('catalogueItems', after) };
      const indexed =
        hasWords && (await findById(await readBrowsing(current, userId, request.where), search));
      if (indexed) return indexed;
      const filters = await readFilters(current, userId, request.where);
      const rows = await (filters ? searchPassing(search, filters) : searchItems(database, search));
      return pageOf('catalogueItems', rows, first, ({ id }) => id, toCatalogueItem);
    },
  };
}
