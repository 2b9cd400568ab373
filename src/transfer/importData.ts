import type { Config } from '../base/config.js';
import { readOrder } from '../recommender/readTrainingData.js';
import { analyzeTables } from '../store/transfer/session.js';
import type { Database } from '../store/types.js';
import type { Reading } from './files/types.js';
import { loadTables, written } from './loadTables.js';
import { Rejects } from './rows/Rejects.js';
import { isColumnName, isTableName, ROLES } from './tables/fields.js';
import { findTables } from './tables/findTables.js';
import type { ImportOptions, ImportReport } from './types.js';

const LARGE_LOAD = 1_000;

/** Stores everything that the files hold in one transaction, or nothing. */
export async function importData(
  database: Database,
  config: Config,
  options: ImportOptions,
): Promise<ImportReport> {
  const reading: Reading = {
    encoding: options.encoding,
    separator: options.separator,
    isColumnName,
    isTableName,
    cleanups: [],
  };
  const rejects = new Rejects(options.rejects);
  const decisions: string[] = [];
  try {
    const tables = await findTables(database, options, Object.keys(config.events.types), reading, decisions);
    const result = await database.transaction(
      (tx) => loadTables(tx, config, options, tables, rejects, decisions),
      { long: true },
    );
    if (!options.dryRun && [...ROLES, 'events' as const].some((role) => written(result[role]) >= LARGE_LOAD))
      await analyzeTables(database);
    const order = !options.dryRun && result.feedback.rows > 0 ? await readOrder(database, config) : null;
    const files = ROLES.flatMap((role) =>
      tables[role].map(({ name, notes }) => ({ name, role, decisions: tables.restore ? [] : [...notes] })),
    );
    return { dryRun: options.dryRun ?? false, ...result, order, skipped: rejects.summary, files, decisions };
  } finally {
    rejects.close();
    for (const cleanup of reading.cleanups) cleanup();
  }
}
