// The report's tables. Events only append to slate_backlog, so that writers share no row. From there they are
// added to each user's days, and the change that this makes to the sums over users is added to slate_days.
import { ADVISORY_LOCKS } from '../advisoryLocks.js';
import type { Database, Sql } from '../types.js';

export const USER_DAY = 'user_key, experiment, slate, day';
const COUNT_NAMES = ['events', 'impressions', 'clicks', 'purchases', 'value'];
const eachCount = (write: (name: string) => string): string => COUNT_NAMES.map(write).join(', ');
export const COUNTS = eachCount((name) => name);
export const SUMMED_COUNTS = eachCount((name) => `sum(${name}) as ${name}`);

/** The columns of slate_days, each as what one user's counts add to it. */
export const MOMENTS = {
  users: '(events > 0)::int',
  clickers: '(clicks > 0)::int',
  buyers: '(purchases > 0)::int',
  impressions: 'impressions',
  clicks: 'clicks',
  purchases: 'purchases',
  value: 'value',
  impressions_squared: 'impressions::numeric * impressions',
  clicks_squared: 'clicks::numeric * clicks',
  clicks_by_impressions: 'clicks::numeric * impressions',
  value_squared: 'value * value',
};
const eachMoment = (write: (name: string, term: string) => string): string =>
  Object.entries(MOMENTS)
    .map(([name, term]) => write(name, term))
    .join(', ');

/** Follows WITH clauses that end in `changes`. Each touched user's days are taken out as they were, and put in anew. */
const APPLY_CHANGES = `
  added as (select ${USER_DAY}, ${SUMMED_COUNTS} from changes group by ${USER_DAY}),
  written as (
    insert into understudy.slate_user_days as d (${USER_DAY}, ${COUNTS}) select * from added
    on conflict (${USER_DAY}) do update set ${eachCount((name) => `${name} = d.${name} + excluded.${name}`)}),
  earlier as (
    select d.* from (select distinct user_key, experiment, slate from added) a, lateral (
      select ${USER_DAY}, ${COUNTS} from understudy.slate_user_days
      where (user_key, experiment, slate) = (a.user_key, a.experiment, a.slate) offset 0) d),
  days as (
    select *, ${eachCount((name) => `sum(${name}) over onward as onward_${name}`)}
    from (select -1 as version, * from earlier
          union all
          select 1, ${USER_DAY}, ${SUMMED_COUNTS}
          from (select * from earlier union all select * from added) rows group by ${USER_DAY}) versions
    window onward as (partition by version, user_key, experiment, slate order by day desc)),
  summed as (
    insert into understudy.slate_days as s (experiment, slate, day, onward, ${eachMoment((name) => name)})
    select experiment, slate, day, onward, ${eachMoment((_, term) => `sum(sign * ${term})`)}
    from (select experiment, slate, day, term.* from days, lateral (values
            (false, version, ${COUNTS}),
            (true, version, ${eachCount((name) => `onward_${name}`)}),
            (true, -version, ${eachCount((name) => `onward_${name} - ${name}`)})) term(onward, sign, ${COUNTS})) terms
    group by experiment, slate, day, onward
    on conflict (experiment, slate, day, onward) do update
    set ${eachMoment((name) => `${name} = s.${name} + excluded.${name}`)})
  select count(*)::int from changes`;

/** Whoever holds it takes no lock on a user afterwards. */
export async function lockSlateDays(tx: Sql): Promise<void> {
  await tx.query(`select pg_advisory_xact_lock(${ADVISORY_LOCKS.slateDays})`);
}

const BACKLOG_STEP = 10_000;

/** Brings the report's tables up to the events that were stored before the call. */
export async function drainSlateBacklog(database: Database): Promise<void> {
  let [{ waiting }] = await database.query<{ waiting: number }>(
    'select count(*)::int as waiting from understudy.slate_backlog',
  );
  // Bounded by what was waiting, with room for a step of newer rows, so that a flood cannot keep it going.
  for (let isFull = waiting > 0; isFull && waiting > -BACKLOG_STEP; waiting -= BACKLOG_STEP) {
    const [{ count }] = await database.transaction(async (tx) => {
      await lockSlateDays(tx);
      return tx.query<{ count: number }>(
        `with changes as (
           delete from understudy.slate_backlog
           where ctid = any(array(select ctid from understudy.slate_backlog limit ${BACKLOG_STEP})) returning *),
         ${APPLY_CHANGES}`,
      );
    });
    isFull = count === BACKLOG_STEP;
  }
}

/** Gives a locked user's share of the report to another, or with null takes it out. */
export async function moveSlateDays(tx: Sql, fromKey: number, intoKey: number | null): Promise<void> {
  await lockSlateDays(tx);
  await tx.query(
    `with waiting as (delete from understudy.slate_backlog where user_key = $1 returning ${USER_DAY}, ${COUNTS}),
     own as (select ${USER_DAY}, ${COUNTS} from understudy.slate_user_days where user_key = $1),
     changes(${USER_DAY}, ${COUNTS}) as (
       select ${USER_DAY}, ${eachCount((name) => `-${name}`)} from own
       union all
       select $2::int, experiment, slate, day, ${COUNTS}
       from (select * from own union all select * from waiting) moved where $2::int is not null),
     ${APPLY_CHANGES}`,
    [fromKey, intoKey],
  );
  await tx.query('delete from understudy.slate_user_days where user_key = $1', [fromKey]);
}
