import type { RatingRange } from '../../base/ratingScale.js';
import type { Sql, Transaction } from '../types.js';
import { isMisdated } from '../users/feedback.js';
import { COPY_NULL, copyIn, copyText } from './copyIn.js';
import { type Changes, planChanges, writeChanges } from './stagedUsers.js';

export interface FeedbackRow {
  readonly userId: string;
  readonly itemId: string;
  /** Infinity for a like and -Infinity for a dislike, until `rateVerdicts`. */
  readonly rating: number | null;
  readonly count: number | null;
  /** Milliseconds since 1970. */
  readonly at: number | null;
}

/**
 * Rows are numbered as they come, which settles ties in time. One without a date is at infinity here: it stands
 * over all others, and is stored with the time of the import. The last three columns are for repeated pairs.
 */
export async function stageFeedback(
  tx: Transaction,
  batches: AsyncIterable<readonly FeedbackRow[]>,
): Promise<void> {
  await tx.query(
    `create temp table staged_feedback (
       ms float8, at timestamptz(3) generated always as (to_timestamp(ms / 1000)) stored,
       rating float8, count float8, seq int, user_id text, item_id text,
       rating_at timestamptz(3), count_at timestamptz(3), events timestamptz(3)[]) on commit drop`,
  );
  let seq = 0;
  await copyIn(
    tx,
    'staged_feedback (ms, rating, count, seq, user_id, item_id)',
    batches,
    ({ userId, itemId, rating, count, at }) =>
      `${at ?? 'Infinity'}\t${rating ?? COPY_NULL}\t${count ?? COPY_NULL}\t${seq++}\t${copyText(userId)}\t${copyText(itemId)}`,
  );
}

/** Puts the staged likes at the top of the scale, and the dislikes at its bottom. */
export async function rateVerdicts(tx: Sql, { min, max }: RatingRange): Promise<void> {
  await tx.query(
    `update staged_feedback set rating = case when rating > 0 then $2::float8 else $1::float8 end
     where abs(rating) = 'Infinity'`,
    [min, max],
  );
}

/** A stored row that is dated far ahead counts as older than any that is not. */
const OLD_AT = `(case when ${isMisdated('old.at')} and (p.at = 'infinity' or not ${isMisdated('p.at')})
  then '-infinity' else old.at end)`;

/** The file's value, if its row is no older than the stored one or that has none. */
const merged = (column: string): string =>
  `case when coalesce(p.${column}_at, p.at) >= ${OLD_AT} then coalesce(p.${column}, old.${column})
        else coalesce(old.${column}, p.${column}) end`;

/** How many of a pair's rows are dated events after `since`. An event is a row with neither rating nor count. */
const eventsAfter = (since: string): string =>
  `case when p.events is null
     then (p.rating is null and p.count is null and p.at > ${since} and p.at < 'infinity')::int
     else (select count(*) from unnest(p.events) event where event > ${since} and event < 'infinity') end`;

/** The count that the files alone give. A lone event needs none. */
const OWN_COUNT = `case when p.count is not null then p.count + ${eventsAfter('p.count_at')}
  when p.rating is not null or cardinality(p.events) > 1 then cardinality(p.events) end`;

/**
 * The events after the stored row add to its count. So a day's log adds to the days before it,
 * and the same log a second time adds nothing.
 */
const LOG_COUNT = `case
  when p.count is null then greatest(nullif(cardinality(p.events), 1), old.count,
    coalesce(old.count, (old.rating is null)::int) + nullif(${eventsAfter(OLD_AT)}, 0))
  when old.count is null or coalesce(p.count_at, p.at) >= ${OLD_AT} then ${OWN_COUNT}
  else old.count + ${eventsAfter(OLD_AT)} end`;

export interface FeedbackPlan extends Changes {
  /** Rows beyond the first for a user and item. */
  readonly repeats: number;
  /** Some user and item have several rows with neither rating nor count. */
  readonly repeatsEvents: boolean;
  /** False for an export, whose rows are states and not events. */
  readonly isLog: boolean;
}

function rules(isLog: boolean): { differs: string; set: string } {
  const values = `${merged('rating')}, ${isLog ? LOG_COUNT : merged('count')}`;
  return {
    differs: `(p.at > ${OLD_AT} and p.at < 'infinity') or (${values}) is distinct from (old.rating, old.count)`,
    set: `(rating, count) = (${values}), revision = u.revision, position = p.seq,
          at = greatest(${OLD_AT}, coalesce(nullif(p.at, 'infinity'), now()))`,
  };
}

/** Brings the staged rows down to one for each user and item, and compares those with what is stored. */
export async function planFeedback(tx: Sql, rows: number, isLog: boolean): Promise<FeedbackPlan> {
  // Sorting a hash of each pair finds the repeats in a fraction of the time that grouping by two texts takes.
  const hash = 'hashtextextended(item_id, hashtextextended(user_id, 0))';
  await tx.query('set local enable_hashagg = off');
  await tx.query(
    `create temp table repeated_pairs on commit drop as
     select ${hash} as hash from staged_feedback group by 1 having count(*) > 1`,
  );
  await tx.query('set local enable_hashagg to default');
  await tx.query('analyze repeated_pairs');
  const latest = (column: string): string =>
    `max(array[ms, seq, ${column}]) filter (where ${column} is not null)`;
  const [{ repeatsEvents }] = await tx.query<{ repeatsEvents: boolean }>(
    `with taken as (delete from staged_feedback using repeated_pairs r where r.hash = ${hash} returning *),
     settled as (
       insert into staged_feedback (user_id, item_id, ms, seq, rating, rating_at, count, count_at, events)
       select user_id, item_id, last[1], last[2], rating[3], to_timestamp(rating[1] / 1000),
              count[3], to_timestamp(count[1] / 1000), events
       from (select user_id, item_id, max(array[ms, seq]) as last, ${latest('rating')} as rating,
                    ${latest('count')} as count, array_agg(at) filter (where rating is null and count is null) as events
             from taken group by hash, user_id, item_id) pairs
       returning cardinality(events) as events)
     select coalesce(max(events) > 1, false) as "repeatsEvents" from settled`,
  );
  const changes = await planChanges(tx, 'feedback', 'staged_feedback', rules(isLog).differs);
  return {
    ...changes,
    isLog,
    repeatsEvents,
    repeats: rows - changes.added - changes.updated - changes.unchanged,
  };
}

export function writePlannedFeedback(tx: Sql, { isLog }: FeedbackPlan): Promise<void> {
  return writeChanges(tx, 'feedback', {
    ...rules(isLog),
    pairs: 'staged_feedback',
    columns: 'at, position, rating, count',
    values: `coalesce(nullif(p.at, 'infinity'), now()), p.seq, p.rating, ${OWN_COUNT}`,
  });
}

export async function readStoredRatingRange(sql: Sql): Promise<RatingRange | null> {
  const [range] = await sql.query<RatingRange>(
    'select min(rating), max(rating) from understudy.feedback having count(rating) > 0',
  );
  return range ?? null;
}
