import { ADVISORY_LOCKS } from '../advisoryLocks.js';
import type { Database } from '../types.js';
import { queueUserRebuilds } from '../users/userRebuilds.js';

const IS_RECENT = 'queued_at > now() - make_interval(secs => $1)';
const IS_DUE = `queued_at is null and user_key not in (select user_key from understudy.taught_users where ${IS_RECENT})`;

/**
 * Queues the rebuilds that events call for: a user's first at once, and each further one `gapSeconds` after the
 * last, however many events came between.
 */
export async function queueTaughtUsers(database: Database, gapSeconds: number): Promise<void> {
  const due = await database.query(`select from understudy.taught_users where ${IS_DUE} limit 1`, [
    gapSeconds,
  ]);
  if (due.length === 0) return;
  await database.transaction(async (tx) => {
    await tx.query(`select pg_advisory_xact_lock(${ADVISORY_LOCKS.taughtUsers})`);
    const users = await tx.query<{ key: number }>(
      `with taken as (delete from understudy.taught_users where (${IS_DUE}) or not ${IS_RECENT} returning *)
       insert into understudy.taught_users (user_key, queued_at)
       select key, now() from understudy.users where key in (select user_key from taken where queued_at is null)
       order by key returning user_key as key`,
      [gapSeconds],
    );
    await queueUserRebuilds(
      tx,
      users.map(({ key }) => key),
    );
  });
}
