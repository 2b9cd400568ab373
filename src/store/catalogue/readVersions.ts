import type { Sql, Transaction } from '../types.js';
import { outageWith } from '../unavailable.js';

/** What a process must have caught up with before it answers. */
export interface Versions {
  /** Revisions, keys and model ids can be compared only within one incarnation of the database. */
  readonly incarnation: string;
  readonly catalogueRevision: number;
  /** 0 before the first training. */
  readonly modelId: number;
}

const microseconds = (time: string): string => `(date_part('epoch', ${time}) * 1e6)::int8`;

/**
 * It changes with whatever can lose commits: another server or a restart, a crash recovery (which resets the
 * statistics), and a restore (which gives the table a new file). None of it is kept in a row, since a restore
 * would bring the row back as it was.
 */
export const INCARNATION = `concat_ws(' ', ${microseconds('pg_postmaster_start_time()')},
  ${microseconds('pg_stat_get_bgwriter_stat_reset_time()')}, pg_relation_filepath('understudy.catalogue'))`;

/** The columns of Versions, from `catalogue c`. */
export const VERSION_COLUMNS = `${INCARNATION} as incarnation, c.revision as "catalogueRevision",
  coalesce((select max(id) from understudy.models), 0) as "modelId"`;

export async function readVersions(sql: Sql): Promise<Versions> {
  const [versions] = await sql.query<Versions>(`select ${VERSION_COLUMNS} from understudy.catalogue c`);
  return versions;
}

/** Keeps a transaction from storing what was computed on data that may be gone. Jobs take it as an outage, and redo it. */
export async function requireIncarnation(tx: Transaction, incarnation: string): Promise<void> {
  if ((await readVersions(tx)).incarnation !== incarnation)
    throw outageWith('The database was restarted, restored or replaced while this ran. Try again.');
}
