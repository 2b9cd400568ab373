import { type EventTypes, IMPRESSION } from '../../base/eventSettings.js';
import type { Sql } from '../types.js';
import { COUNTS, USER_DAY } from './slateDays.js';

/** A condition on `given`, which has a user_id and an id: the event was counted before it was pruned or merged. */
export const hasReceipt = (given: string): string =>
  `exists (select from understudy.event_receipts r where r.sender_id = ${given}.user_id and r.id = ${given}.id offset 0)`;

/** The first parameter of a statement that has `effectsOf` in it: each type that undoes, and what it undoes. */
export function undoneTypes(types: EventTypes): string {
  return JSON.stringify(
    Object.fromEntries(Object.entries(types).map(([name, { undoes }]) => [name, undoes])),
  );
}

/** The clauses of a WITH that add the rows of `events` to the totals and the report, or with -1 take them out.
 * `users` has each one's key and raised revision. */
export const effectsOf = (events: string, sign: 1 | -1, users = 'understudy.users'): string => `
  totalled as (
    insert into understudy.event_totals as t (user_key, item_key, type, quantity, at, revision)
    select user_key, item_key, coalesce($1::jsonb ->> type, type),
           ${sign} * sum(case when $1::jsonb ? type then -quantity else quantity end::numeric),
           coalesce(max(at) filter (where not $1::jsonb ? type), 'epoch'),
           max(u.revision)
    from ${events} join (select key as user_key, revision from ${users}) u using (user_key) where type <> '${IMPRESSION}' group by 1, 2, 3
    on conflict (user_key, item_key, type) do update
    set quantity = t.quantity + excluded.quantity, at = greatest(t.at, excluded.at), revision = excluded.revision),
  reported as (
    insert into understudy.slate_backlog (${USER_DAY}, ${COUNTS})
    select user_key, experiment, slate, (at at time zone 'UTC')::date, ${sign} * count(*),
           ${sign} * count(*) filter (where type = '${IMPRESSION}'), ${sign} * count(*) filter (where type = 'click'),
           ${sign} * count(*) filter (where type = 'purchase'),
           ${sign} * coalesce(sum(case type when 'purchase' then value when 'refund' then -value end::numeric), 0)
    from ${events} where slate is not null group by 1, 2, 3, 4)`;

/**
 * Stores the events of `source` that are new. It has the columns user_key, user_id, item_key, type, id,
 * quantity, value, at, slate and experiment. An `at` that is null or still to come is now.
 */
export const storing = (source: string, mayHaveReceipt = 'true'): string => `
  stored as (
    insert into understudy.events (user_key, item_key, type, id, quantity, value, at, slate, experiment)
    select user_key, item_key, type, id, quantity, value, least(at, now()), slate, experiment
    from (${source}) given where not (${mayHaveReceipt} and ${hasReceipt('given')})
    on conflict (user_key, id) do nothing
    returning user_key, item_key, type, quantity, value, at, slate, experiment)`;

/** The columns to select from `stored`. */
export const OUTCOME = `count(*)::int as count,
  jsonb_agg(distinct jsonb_build_array(user_key, $1::jsonb ->> type)) filter (where $1::jsonb ? type) as undone`;

export interface Outcome {
  readonly count: number;
  readonly undone: readonly (readonly [userKey: number, type: string])[] | null;
}

/** A summary that was built without an item could not bring it back, so answers are live until the next. */
export async function dropOutdatedSummaries(tx: Sql, { undone }: Outcome, types: EventTypes): Promise<void> {
  const userKeys = (undone ?? []).filter(([, type]) => types[type].excludes).map(([userKey]) => userKey);
  if (userKeys.length === 0) return;
  await tx.query(
    `delete from understudy.summaries where user_key = any(array(
       select user_key from understudy.summaries where user_key = any($1::int[]) order by user_key for update))`,
    [userKeys],
  );
}

/**
 * The way in for an import, which queues no rebuilds. `source` is a query as for `storing`, without slate and
 * experiment. Its users must be locked, with their revisions raised, and its types known. Of two rows with one user
 * and id the first stands. Returns how many were new.
 */
export async function writeStagedEvents(tx: Sql, source: string, types: EventTypes): Promise<number> {
  const [outcome] = await tx.query<Outcome>(
    `with ${storing(`select *, null::text as slate, null::text as experiment from (${source}) staged`)},
     ${effectsOf('stored', 1)}
     select ${OUTCOME} from stored`,
    [undoneTypes(types)],
  );
  await dropOutdatedSummaries(tx, outcome, types);
  return outcome.count;
}
