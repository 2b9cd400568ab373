import type { SummaryRebuild } from '../../base/SummaryRebuild.js';
import { ADVISORY_LOCKS } from '../advisoryLocks.js';
import type { Transaction } from '../types.js';
import { findUsers } from '../users/findUsers.js';
import { findRebuild, PRIVATE, readActiveFullRebuild, toRebuild } from './readRebuilds.js';

/** Triggers take turns, so that each sees the rebuild that the one before it queued. */
export async function lockTriggers(tx: Transaction): Promise<void> {
  await tx.query(`SELECT pg_advisory_xact_lock(${ADVISORY_LOCKS.rebuildQueue})`);
}

async function insertRebuild(
  tx: Transaction,
  { userKeys, activeSince }: { userKeys?: number[]; activeSince?: Date | null } = {},
): Promise<SummaryRebuild> {
  // The database's clock, which also dates the summaries and the rebuild's end.
  const [{ now }] = await tx.query<{ now: Date }>('SELECT now()');
  const ended = userKeys?.length === 0 && ({ state: 'SUCCEEDED', finishedAt: now } as const);
  const record = await tx.prisma.rebuild.create({
    data: {
      everyone: !userKeys,
      activeSince,
      userKeys,
      usersTotal: userKeys?.length,
      queuedAt: now,
      ...ended,
    },
    omit: PRIVATE,
  });
  const job = {
    task: 'rebuild_plan',
    payload: { rebuildId: record.id },
    priority: userKeys ? -1 : 0,
    runAt: now,
  };
  if (!ended) await tx.prisma.job.create({ data: job });
  return toRebuild(record);
}

/** Joins the rebuild of everyone that is queued or running, or makes the scheduled one that, or else queues one. */
export async function queueFullRebuild(tx: Transaction): Promise<SummaryRebuild> {
  await lockTriggers(tx);
  // One with a total has chosen its users. One that is choosing them holds its row, so this waits to see which.
  await tx.prisma.rebuild.updateMany({
    where: { finishedAt: null, usersTotal: 0, activeSince: { not: null } },
    data: { activeSince: null },
  });
  return (
    (await findRebuild(tx, { finishedAt: null, everyone: true, activeSince: null })) ?? insertRebuild(tx)
  );
}

/** Under `lockTriggers`. Any full rebuild that is queued or running will do in its place. */
export async function queueScheduledRebuild(tx: Transaction, activeSince: Date | null): Promise<void> {
  if (!(await readActiveFullRebuild(tx))) await insertRebuild(tx, { activeSince });
}

/** Joins a rebuild of the same users only if it has not begun. Ids that were never seen are left out. */
export async function queueNamedRebuild(
  tx: Transaction,
  userIds: readonly string[],
): Promise<SummaryRebuild> {
  const userKeys = (await findUsers(tx, userIds)).map(({ key }) => key);
  await lockTriggers(tx);
  const same = {
    finishedAt: null,
    state: 'QUEUED',
    everyone: false,
    userKeys: { equals: userKeys },
  } as const;
  return (await findRebuild(tx, same)) ?? insertRebuild(tx, { userKeys });
}
