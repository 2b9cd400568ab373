import type { IndexOptions, ItemState } from '../../slate/catalogue/CatalogueIndex.js';
import type { Sql } from '../types.js';

type Wanted = Pick<IndexOptions, 'attributes'>;

type Plain = Omit<ItemState, 'attributes'>;
/** Each is null if there are no rows. An index that only builds summaries is given neither ids nor tags. */
type Columns = { readonly [Name in keyof Plain]: Plain[Name][] } & Readonly<Record<number, unknown[]>>;

const ALWAYS = {
  key: 'key',
  revision: 'revision',
  contentRevision: 'content_revision',
  hidden: 'hidden',
  deleted: 'deleted',
  primaryGenreKey: 'primary_genre_key',
  genreKeys: `array_to_string(genre_keys, ',')`,
};

/**
 * The names of the attributes are parameters, after the condition's own. A column is one JSON array, which is much
 * quicker to read than a row for each item.
 */
async function select(
  sql: Sql,
  { attributes }: Wanted,
  condition: string,
  values: readonly unknown[],
  name?: string,
): Promise<ItemState[]> {
  const names = Object.keys(attributes ?? {});
  const picked = names.map((_, n) => `attributes -> $${values.length + 1 + n}::text`);
  const wanted = Object.entries({ ...ALWAYS, ...(attributes && { id: 'id', tags: 'tags' }), ...picked });
  const [columns] = await sql.query<Columns>(
    `select ${wanted.map(([column, value]) => `json_agg(${value}) as "${column}"`).join(', ')}
     from (select * from understudy.items where ${condition}) page`,
    [...values, ...names],
    name && `${name}-${attributes ? names.length : 'bare'}`,
  );
  return (columns.key ?? []).map((key, n) => ({
    key,
    revision: columns.revision[n],
    contentRevision: columns.contentRevision[n],
    hidden: columns.hidden[n],
    deleted: columns.deleted[n],
    primaryGenreKey: columns.primaryGenreKey[n],
    genreKeys: columns.genreKeys[n],
    id: columns.id?.[n],
    tags: columns.tags?.[n],
    attributes: names.map((_, attribute) => columns[attribute][n]),
  }));
}

/** The next changes in the order in which they were committed. */
export function readChangedItemStates(
  sql: Sql,
  wanted: Wanted,
  after: { readonly revision: number; readonly key: number },
  limit: number,
): Promise<ItemState[]> {
  const condition = '(revision, key) > ($1::int, $2::int) order by revision, key limit $3';
  return select(sql, wanted, condition, [after.revision, after.key, limit], 'changed-item-states');
}

export function readItemStates(sql: Sql, wanted: Wanted, keys: readonly number[]): Promise<ItemState[]> {
  return select(sql, wanted, 'key = any($1::int[])', [keys]);
}

/** That of the item with the highest key, if there is any item. */
export function readLastItemState(sql: Sql, wanted: Wanted): Promise<ItemState[]> {
  return select(sql, wanted, 'key = (select max(key) from understudy.items)', []);
}
