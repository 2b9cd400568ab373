import { deleteEvents } from '../events/moveEvents.js';
import type { Prisma } from '../generated/client.js';
import type { Database, Sql } from '../types.js';
import { writeStandingFilter } from './standingFilters.js';
import { cancelUserRebuild } from './userRebuilds.js';
import { writeToUsers } from './writeToUsers.js';

export function deleteUser(database: Database, id: string, { keepFilter = false } = {}): Promise<boolean> {
  return writeToUsers(database, async (tx) => {
    const [user] = await tx.query<{ key: number; revision: number; filter: Prisma.InputJsonObject | null }>(
      'select key, revision, filter from understudy.users where id = $1 for update',
      [id],
    );
    if (!user) return false;
    if (!keepFilter || user.filter === null) return eraseUser(tx, user.key);
    // At revision 0 the filter is all that was ever stored.
    if (user.revision === 0) return false;
    await eraseUser(tx, user.key);
    await writeStandingFilter(tx, id, user.filter);
    return true;
  });
}

/**
 * The user's row goes first, which waits for writes under way and takes the summary with it. Keys are never
 * reused, so a build that is still running has no row to attach its summary to.
 */
export async function eraseUser(tx: Sql, userKey: number): Promise<boolean> {
  const { prisma } = tx;
  if ((await prisma.user.deleteMany({ where: { key: userKey } })).count === 0) return false;
  await prisma.feedback.deleteMany({ where: { userKey } });
  await prisma.mark.deleteMany({ where: { userKey } });
  await deleteEvents(tx, userKey);
  await cancelUserRebuild(tx, userKey);
  return true;
}
