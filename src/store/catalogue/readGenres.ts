import type { Genre, GenreCount } from '../../slate/catalogue/CatalogueIndex.js';
import type { Sql } from '../types.js';

/** In key order. Genres are only ever added. Queries and build threads read them, so this is plain SQL. */
export function readGenres(sql: Sql, afterKey: number): Promise<Genre[]> {
  return sql.query('select key, name, folded from understudy.genres where key > $1 order by key', [afterKey]);
}

/** The genres of visible items, largest first. */
export function countItemsByGenre(sql: Sql, limit: number): Promise<{ name: string; itemCount: number }[]> {
  return sql.query(
    `select g.name, c.items as "itemCount"
     from understudy.genre_counts c join understudy.genres g on g.key = c.genre_key
     where c.items > 0 order by c.items desc, g.folded collate "C" limit $1`,
    [limit],
  );
}

/** With the catalogue's revision at that moment. */
export async function readGenreCounts(sql: Sql): Promise<{ revision: number; counts: GenreCount[] }> {
  const [row] = await sql.query<{ revision: number; counts: GenreCount[] }>(
    `select revision, (select coalesce(json_agg(c), '[]') from (
       select genre_key as key, primary_items as "primaryItems", items from understudy.genre_counts) c) as counts
     from understudy.catalogue`,
  );
  return row;
}
