import type { RatingRange } from '../base/ratingScale.js';
import type { Sql } from './types.js';

/** In plain SQL, since an import writes settings under its locks, where loading Prisma would cost time and 45 MB. */
async function write(sql: Sql, name: string, value: unknown, { replace = true } = {}): Promise<void> {
  await sql.query(
    `INSERT INTO understudy.settings (name, value) VALUES ($1, $2)
     ON CONFLICT (name) DO ${replace ? 'UPDATE SET value = excluded.value' : 'NOTHING'}`,
    [name, JSON.stringify(value)],
  );
}

/** In plain SQL, for the lock, and because threads read it and should not load Prisma for that. */
export async function readRatingScale(sql: Sql, lock: '' | 'FOR SHARE' = ''): Promise<RatingRange | null> {
  const [row] = await sql.query<{ value: RatingRange }>(
    `SELECT value FROM understudy.settings WHERE name = 'ratingScale' ${lock}`,
    [],
    lock ? undefined : 'rating-scale',
  );
  return row?.value ?? null;
}

export function rememberRatingScale(sql: Sql, { min, max }: RatingRange): Promise<void> {
  return write(sql, 'ratingScale', { min, max });
}

/** Keeps an import from changing the scale until the transaction ends. */
export function holdRatingScale(tx: Sql): Promise<RatingRange | null> {
  return readRatingScale(tx, 'FOR SHARE');
}

/** Remembers the scale unless another writer was first, and returns the one that stands. */
export async function settleRatingScale(sql: Sql, { min, max }: RatingRange): Promise<RatingRange | null> {
  await write(sql, 'ratingScale', { min, max }, { replace: false });
  return holdRatingScale(sql);
}

/** Makes a running worker queue a full rebuild, as soon as none is active. */
export function requestRetraining(sql: Sql): Promise<void> {
  return write(sql, 'retrainWanted', true);
}

export async function isRetrainingWanted(sql: Sql): Promise<boolean> {
  return (await sql.prisma.setting.findUnique({ where: { name: 'retrainWanted' } }))?.value === true;
}

export async function clearRetrainingRequest(sql: Sql): Promise<void> {
  await sql.prisma.setting.deleteMany({ where: { name: 'retrainWanted' } });
}

export function markScheduleServed(sql: Sql, until: Date): Promise<void> {
  return write(sql, 'scheduleServedUntil', until.toISOString());
}

/** The database's time, which all workers share, and up to when the schedule has been served. */
export async function readScheduleClock(sql: Sql): Promise<{ now: Date; servedUntil: Date | null }> {
  const [clock] = await sql.query<{ now: Date; servedUntil: Date | null }>(
    `SELECT clock_timestamp() AS now,
            (SELECT (value #>> '{}')::timestamptz FROM understudy.settings WHERE name = 'scheduleServedUntil') AS "servedUntil"`,
  );
  return clock;
}
