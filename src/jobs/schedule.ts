import type { Config } from '../base/config.js';
import { nextOccurrence } from '../base/jobSettings.js';
import { DAY_MS } from '../base/time.js';
import { lockTriggers, queueScheduledRebuild } from '../store/jobs/queueRebuild.js';
import { markScheduleServed, readScheduleClock } from '../store/settings.js';
import type { Database, Sql } from '../store/types.js';

/** When the schedule next starts a rebuild. For a night that was missed, that is now. */
export async function nextScheduledAt(sql: Sql, { schedule }: Config): Promise<Date | null> {
  if (schedule.cron === null) return null;
  const { now, servedUntil } = await readScheduleClock(sql);
  const next = nextOccurrence(schedule.cron, schedule.timeZone, servedUntil ?? now);
  return next && next < now ? now : next;
}

/** Queues one rebuild for all the times that the schedule has fired since any worker last served it. */
export async function serveSchedule(
  database: Database,
  { schedule: { cron, timeZone, activeDays } }: Config,
): Promise<void> {
  if (cron === null) return;
  const isDue = ({ now, servedUntil }: Awaited<ReturnType<typeof readScheduleClock>>): boolean =>
    !servedUntil || (nextOccurrence(cron, timeZone, servedUntil) ?? Infinity) <= now;
  if (!isDue(await readScheduleClock(database))) return;
  await database.transaction(async (tx) => {
    await lockTriggers(tx);
    const clock = await readScheduleClock(tx);
    if (!isDue(clock)) return;
    const activeSince = activeDays === null ? null : new Date(clock.now.getTime() - activeDays * DAY_MS);
    if (clock.servedUntil) await queueScheduledRebuild(tx, activeSince);
    await markScheduleServed(tx, clock.now);
  });
}
