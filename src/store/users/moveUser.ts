import type { EventTypes } from '../../base/eventSettings.js';
import { moveEvents } from '../events/moveEvents.js';
import type { Database, Sql } from '../types.js';
import { eraseUser } from './deleteUser.js';
import { isMisdated } from './feedback.js';
import { createUsers, type LockedUser, lockKnownUsers } from './lockUsers.js';
import { queueUserRebuilds } from './userRebuilds.js';
import { writeToUsers } from './writeToUsers.js';

/** Gives all that is stored about one user to another, and deletes the first. False if there was no such user. */
export async function moveUser(
  database: Database,
  fromId: string,
  intoId: string,
  types: EventTypes,
): Promise<boolean> {
  const isMerged = await writeToUsers(database, async (tx) => {
    if ((await tx.prisma.user.count({ where: { id: fromId } })) === 0) return false;
    await createUsers(tx, [intoId]);
    const users = await lockKnownUsers(tx, [fromId, intoId]);
    const [from, into] = [fromId, intoId].map((id) => users.find((user) => user.id === id));
    if (!from) return false;
    if (!into) return null;
    // Builds lock users, and workers lock jobs, in the order of their keys. So must this, or the two could deadlock.
    const keys = [from.key, into.key];
    await tx.query('select from understudy.users where key = any($1::int[]) order by key for update', [keys]);
    await copyFeedback(tx, from, into);
    await copyMarks(tx, from, into);
    await copyFilter(tx, from, into);
    await moveEvents(tx, from, into, types);
    await queueUserRebuilds(tx, keys);
    await eraseUser(tx, from.key);
    // Answers are live until the rebuild, so the guest's taste shows at once.
    await tx.prisma.summary.deleteMany({ where: { userKey: into.key } });
    return true;
  });
  // Null means that the second user was forgotten just before the lock.
  return isMerged ?? moveUser(database, fromId, intoId, types);
}

/** As if both had written under one name: the later in time stands, and keeps a rating or count that it does not give. */
async function copyFeedback(tx: Sql, from: LockedUser, into: LockedUser): Promise<void> {
  const isLater = `(not ${isMisdated('excluded.at')}, excluded.at) > (not ${isMisdated('f.at')}, f.at)`;
  const settled = (column: string): string =>
    `${column} = case when ${isLater} then coalesce(excluded.${column}, f.${column})
                      else coalesce(f.${column}, excluded.${column}) end`;
  await tx.query(
    `insert into understudy.feedback as f (user_key, item_key, revision, position, rating, count, at)
     select $2, item_key, $3, row_number() over (order by revision, position), rating, count, at
     from understudy.feedback where user_key = $1
     on conflict (user_key, item_key) do update
     set ${['rating', 'count', 'at'].map(settled)}, revision = excluded.revision, position = excluded.position`,
    [from.key, into.key, into.revision],
  );
}

/** Both filters hold. Their conditions go in one list, each once, so that merge upon merge does not deepen it. */
async function copyFilter(tx: Sql, from: LockedUser, into: LockedUser): Promise<void> {
  await tx.query(
    `update understudy.users set filter = jsonb_build_object('AND', conditions)
     from (select jsonb_agg(distinct condition) as conditions
           from understudy.users, jsonb_array_elements(
             case when filter - 'AND' = '{}' and jsonb_typeof(filter -> 'AND') = 'array' then filter -> 'AND'
                  else jsonb_build_array(filter) end) condition
           where key in ($1, $2) and filter is not null having bool_or(key = $1)) joined
     where key = $2`,
    [from.key, into.key],
  );
}

/** The stronger mark stands. */
async function copyMarks(tx: Sql, from: LockedUser, into: LockedUser): Promise<void> {
  await tx.query(
    `insert into understudy.marks as m (user_key, item_key, revision, kind, at)
     select $2, item_key, $3, kind, at from understudy.marks where user_key = $1
     on conflict (user_key, item_key) do update set kind = excluded.kind, at = excluded.at
     where excluded.kind > m.kind`,
    [from.key, into.key, into.revision],
  );
}
