import { foldForSearch, foldGenre } from '../../base/text.js';
import type { Sql, Transaction } from '../types.js';
import { copyIn, copyText } from './copyIn.js';
import { readInBatches } from './readInBatches.js';

export interface StoredItem {
  readonly title: string;
  readonly genreKeys: readonly number[];
  readonly primaryGenreKey: number | null;
  readonly tags: readonly string[];
  readonly attributes: Readonly<Record<string, unknown>> | null;
  readonly embedding: readonly number[];
  readonly hidden: boolean;
  readonly deleted: boolean;
}

export interface CatalogueState {
  readonly revision: number;
  /** Null while no item has an embedding. */
  readonly embeddingLength: number | null;
}

export interface Genre {
  readonly key: number;
  readonly name: string;
}

export async function readCatalogueState(sql: Sql): Promise<CatalogueState> {
  const [state] = await sql.query<CatalogueState>(
    `select revision, (select embedding_length where exists (select from understudy.items where embedding <> '{}'))
       as "embeddingLength" from understudy.catalogue`,
  );
  return state;
}

export function readItemIds(tx: Sql): AsyncIterable<{ id: string; deleted: boolean }[]> {
  return readInBatches(tx, 'select id, deleted from understudy.items', 20_000);
}

export function readTitles(sql: Sql, ids: readonly string[]): Promise<{ id: string; title: string }[]> {
  return sql.query('select id, title from understudy.items where id = any($1::text[]) and not deleted', [
    ids,
  ]);
}

export async function createItemStages(tx: Sql): Promise<void> {
  await tx.query(
    'create temp table staged_items (seq serial, id text collate "C", patch text) on commit drop',
  );
  await tx.query(
    'create temp table changed_items (id text collate "C", search_text text, item jsonb) on commit drop',
  );
}

/** Keeps what the files say of each item, as JSON, until all of them are read. */
export function stageItems(
  tx: Transaction,
  batches: AsyncIterable<readonly { id: string }[]> | Iterable<readonly { id: string }[]>,
): Promise<void> {
  const line = (patch: { id: string }): string => `${copyText(patch.id)}\t${copyText(JSON.stringify(patch))}`;
  return copyIn(tx, 'staged_items (id, patch)', batches, line);
}

/** Stages as hidden each item on show that is neither staged nor `spared`. */
export async function stageMissingAsHidden(
  tx: Sql,
  spared: readonly string[],
): Promise<{ count: number; first: string | null }> {
  await tx.query('analyze staged_items');
  const [missing] = await tx.query<{ count: number; first: string | null }>(
    `with missing as (
       insert into staged_items (id, patch)
       select id, json_build_object('id', id, 'hidden', true)
       from (select id collate "C" from understudy.items where not hidden and not deleted
             except select id from staged_items except select unnest($1::text[])) ids returning id)
     select count(*)::int, min(id) as first from missing`,
    [spared],
  );
  return missing;
}

/** Stages the result of `change` for each id for which it gives one, in place of any staged before. */
export async function planItems<Patch>(
  tx: Transaction,
  change: (patches: Patch[], stored: StoredItem | null) => StoredItem | undefined,
): Promise<void> {
  await tx.query('truncate changed_items');
  await tx.query('analyze staged_items');
  const batches = readInBatches<{ id: string; patches: Patch[]; stored: StoredItem | null }>(
    tx,
    `select s.id, s.patches::json, case when i.key is not null then json_build_object(
              'title', i.title, 'genreKeys', i.genre_keys, 'primaryGenreKey', i.primary_genre_key, 'tags', i.tags,
              'attributes', i.attributes, 'embedding', i.embedding, 'hidden', i.hidden, 'deleted', i.deleted) end as stored
     from (select id, '[' || string_agg(patch, ',' order by seq) || ']' as patches from staged_items group by id) s
     left join understudy.items i on i.id = s.id collate "default"`,
    500,
  );
  for await (const rows of batches) {
    const changed = rows.flatMap(({ id, patches, stored }) => {
      const item = change(patches, stored);
      return item ? [[id, foldForSearch(item.title), JSON.stringify(item)]] : [];
    });
    if (changed.length > 0)
      await copyIn(tx, 'changed_items', [changed], (row) => row.map(copyText).join('\t'));
  }
}

/** Under `lockCatalogue`. */
export async function writePlannedItems(
  tx: Sql,
  newGenres: readonly Genre[],
  revision: number,
): Promise<void> {
  await tx.query(
    'insert into understudy.genres (key, name, folded) select * from unnest($1::int[], $2::text[], $3::text[])',
    [
      newGenres.map(({ key }) => key),
      newGenres.map(({ name }) => name),
      newGenres.map(({ name }) => foldGenre(name)),
    ],
  );
  await tx.query('analyze changed_items');
  const columns = [
    ...['title', 'search_text', 'genre_keys', 'primary_genre_key', 'tags', 'attributes', 'embedding'],
    ...['hidden', 'deleted', 'revision'],
  ];
  await tx.query(
    `insert into understudy.items (key, id, ${columns})
     select coalesce(c.key, (select coalesce(max(key), 0) from understudy.items) + c.place), c.id, r.title, c.search_text,
            r."genreKeys", r."primaryGenreKey", r.tags, r.attributes, r.embedding, r.hidden, r.deleted, $1
     from (select c.*, old.key, count(*) filter (where old.key is null) over (order by c.id) as place
           from changed_items c left join understudy.items old on old.id = c.id collate "default") c,
          jsonb_to_record(c.item) as r(title text, "genreKeys" int[], "primaryGenreKey" int, tags text[],
            attributes jsonb, embedding float8[], hidden boolean, deleted boolean)
     on conflict (key) do update set (${columns}) = (${columns.map((column) => `excluded.${column}`)})`,
    [revision],
  );
}
