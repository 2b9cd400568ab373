import { randomUUID } from 'node:crypto';
import { messageOf, quote, RecommenderError } from '../../base/errors.js';
import type { Logger } from '../../base/logger.js';
import { waitAtMost } from '../../base/waitAtMost.js';
import { ADVISORY_LOCKS } from '../advisoryLocks.js';
import type { Database, Sql } from '../types.js';
import { type Migration, readMigrations } from './readMigrations.js';

/** The lock and the table are those of Prisma's own CLI, so that the two agree on what is applied. */
const LOCK_KEY = ADVISORY_LOCKS.migration;
const LOCK = `SELECT pg_advisory_xact_lock(${LOCK_KEY})`;
const CREATE_HISTORY = `
  CREATE TABLE understudy._prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;
const INSUFFICIENT_PRIVILEGE = '42501';
const LONG_WAIT_MS = 5_000;

async function findHistory(sql: Sql): Promise<{ schema: boolean; history: boolean }> {
  const [found] = await sql.query<{ schema: boolean; history: boolean }>(
    `SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'understudy') AS schema,
            EXISTS (SELECT FROM pg_tables WHERE schemaname = 'understudy' AND tablename = '_prisma_migrations') AS history`,
  );
  return found;
}

/** IF NOT EXISTS would need the right to create, even when there is nothing to create. */
async function ensureHistory(sql: Sql): Promise<void> {
  const found = await findHistory(sql);
  if (!found.schema) await sql.query('CREATE SCHEMA understudy');
  if (!found.history) await sql.query(CREATE_HISTORY);
}

async function pendingOf(sql: Sql, migrations: readonly Migration[]): Promise<Migration[]> {
  const applied = await sql.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM understudy._prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (known?.checksum === checksum) continue;
    throw new RecommenderError(
      'BAD_USER_INPUT',
      known
        ? `The migration ${quote(name)} differs from the one that was applied to this database. ` +
            'Install the version of understudy-recommender that created the database.'
        : `The database is from a newer version of Understudy: it has the migration ${quote(name)}. ` +
            'Upgrade understudy-recommender, or restore a backup from before the upgrade.',
    );
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}

async function applyNext(
  sql: Sql,
  migrations: readonly Migration[],
  logger: Logger,
): Promise<Migration | undefined> {
  const patiently = async (statement: string, reason: string): Promise<void> => {
    const done = sql.query(statement);
    if (!(await waitAtMost(LONG_WAIT_MS, done))) logger.warn({ reason }, 'A migration is waiting');
    await done;
  };
  // A host's Prisma takes the same lock, and through a pooler may never let go. So an ordinary start does without.
  if ((await findHistory(sql)).history && (await pendingOf(sql, migrations)).length === 0) return undefined;
  await patiently(
    LOCK,
    'another Understudy or a Prisma is migrating this database. If none is, end the session that holds ' +
      `the advisory lock ${LOCK_KEY} in pg_locks`,
  );
  await ensureHistory(sql);
  const [next] = await pendingOf(sql, migrations);
  if (!next) return undefined;
  await patiently(next.sql, `${next.name} has much to change, or an import or a backup is using its tables`);
  await sql.query(
    `INSERT INTO understudy._prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), next.checksum, next.name],
  );
  return next;
}

/** Brings the schema up to date, one transaction per migration. Any number of processes may do so at once. */
export async function migrate(
  database: Database,
  logger: Logger,
  migrations = readMigrations(),
): Promise<void> {
  try {
    for (;;) {
      const applied = await database.transaction((tx) => applyNext(tx, migrations, logger), { long: true });
      if (!applied) break;
      logger.info({ migration: applied.name }, 'Applied a migration');
    }
  } catch (error) {
    if ((error as { code?: string }).code !== INSUFFICIENT_PRIVILEGE) throw error;
    throw new RecommenderError(
      'FORBIDDEN',
      `The database refused to migrate: ${messageOf(error)}. The role must own the schema understudy. ` +
        'To let it create that, run GRANT CREATE ON DATABASE <database> TO <role>.',
    );
  }
}
