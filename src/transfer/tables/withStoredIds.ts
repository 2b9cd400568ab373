import { badInput, quote, RecommenderError } from '../../base/errors.js';
import { readTitles } from '../../store/transfer/stagedItems.js';
import type { Sql } from '../../store/types.js';
import { idOf, tidy } from '../cells/text.js';
import type { Row } from '../files/types.js';
import type { Table } from './Table.js';

interface Evidence {
  readonly column: number;
  /** Distinct values that are ids of stored items. */
  readonly known: number;
  /** Those of them whose row has the stored title, or none. */
  readonly same: number;
}

/**
 * Where several columns could be the id, takes the one that the catalogue is keyed by, so that a file gives
 * the same items whatever is imported beside it. Titles tell that from numbers that coincide.
 */
export async function withStoredIds(table: Table, sql: Sql): Promise<Table> {
  const { name, columns, fields, rivals, notes } = table;
  const others = (rivals.id ?? []).filter((column) => !/^parent/i.test(columns[column]));
  if (others.length === 0 || table.exact) return table;
  const candidates = [fields.id!, ...others];
  for await (const rows of table.rows()) {
    const evidence: Evidence[] = [];
    for (const column of candidates) evidence.push(await weigh(sql, rows, column, fields.title));
    const [usual] = evidence;
    const [best] = evidence.toSorted((a, b) => b.same - a.same || b.known - a.known);
    if (best === usual && usual.same > 0) break;
    if (best === usual || (best.same === 0 && (usual.known > 0 || best.known * 2 < rows.length))) continue;
    const [stored, first] = [best, usual].map(({ column }) => quote(columns[column]));
    if (best.same === 0) {
      throw badInput(
        `${name}: the column ${stored} has ids of stored items, but with other titles. Pass --map id=${stored} to update those items, or --map id=${first} to add new ones.`,
      );
    }
    notes.add(`Column ${stored} has the ids of stored items.`);
    return {
      ...table,
      fields: { ...fields, id: best.column },
      rivals: { ...rivals, id: candidates.filter((column) => column !== best.column) },
    };
  }
  return table;
}

async function weigh(sql: Sql, rows: readonly Row[], column: number, title = -1): Promise<Evidence> {
  const titles = new Map<string, string>();
  for (const { cells } of rows) {
    try {
      titles.set(idOf(cells[column]), tidy(String(cells[title] ?? '')));
    } catch (error) {
      // An invalid row is reported when the table is read.
      if (!(error instanceof RecommenderError)) throw error;
    }
  }
  const stored = await readTitles(sql, [...titles.keys()]);
  const same = stored.filter((item) => ['', item.title].includes(titles.get(item.id)!));
  return { column, known: stored.length, same: same.length };
}
