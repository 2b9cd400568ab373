import { type EventTypes, IMPRESSION } from '../../base/eventSettings.js';
import type { Sql } from '../types.js';
import { CATALOGUE_STATE, type ItemKeys } from './ItemKeys.js';
import { type RestRow, restsOf } from './rests.js';
import { effectsOf, type Outcome, OUTCOME, storing, undoneTypes } from './writeEvents.js';

/** `experiment` is empty outside one. */
export interface Served {
  readonly slate: string;
  readonly experiment: string;
}

export interface Batch {
  /** Each once. */
  readonly userIds: readonly string[];
  readonly slates: readonly Served[];
  /** Each event's place in those lists, from 1. One that is not attributed has the slate 0. */
  readonly userOf: readonly number[];
  readonly slateOf: readonly number[];
  readonly events: readonly {
    readonly itemId: string;
    readonly type: string;
    readonly id?: string | null;
    readonly quantity?: number | null;
    readonly value?: number | null;
    readonly at?: Date | null;
  }[];
}

/** `at` is in milliseconds since 1970. */
export type StoredEvent = readonly [userKey: number, itemKey: number, isImpression: boolean, at: number];

export interface BatchOutcome extends Outcome {
  /** False if some user is new, or is being written to by another. Nothing is then stored. */
  readonly isHeld: boolean;
  /** An item that is not in the catalogue. Nothing is then stored. */
  readonly unknownItemId: string | null;
  /** With `forRest`, the new events, and their rows of rests. Those are current if the users were locked beforehand. */
  readonly stored?: readonly StoredEvent[] | null;
  readonly rests?: readonly RestRow[] | null;
}

// The statement takes its users' locks itself, and never waits for one. It reads receipts as they were at its start,
// so it passes over a user whose row was written since: whoever adds a receipt writes that row too.
// An impression changes nothing that a summary rests on, so only other events raise a user's revision.
const LOCKED_KEY = `(
  select u.key from understudy.users seen join understudy.users u on u.ctid = seen.ctid and u.xmin = seen.xmin
  where seen.id = user_id and u.revision > 0 and current_setting('transaction_isolation') = 'read committed'
  for no key update of u skip locked)`;
const ITEM_KEY = `case when hint > 0 and state = $2 then hint
  else (select key from understudy.items i where i.id = item_id and not deleted) end`;
const SENT = `
  select user_keys[sender] as user_key, ($3::text[])[sender] as user_id, item_key, type, id,
         coalesce(quantity, 1) as quantity, value, to_timestamp(ms / 1000) as at,
         ($4::text[])[served] as slate, ($5::text[])[served] as experiment, may_have_receipt
  from checked, unnest($6::int[], $7::int[], item_keys, $10::text[], $11::text[], $12::float8[], $13::float8[], $14::float8[])
         as sent(sender, served, item_key, type, id, quantity, value, ms)
  where "isHeld" and "unknownItemId" is null`;

const statement = (forRest: boolean): string => `
  with found as materialized (
    select state, array(select ${LOCKED_KEY} from unnest((select $3::text[])) user_id) as user_keys,
           array(select ${ITEM_KEY} from unnest((select $8::text[]), (select $9::int[])) sent(item_id, hint)) as item_keys,
           exists (select from unnest((select $3::text[])) user_id
                   where exists (select from understudy.event_receipts where sender_id = user_id offset 0)) as may_have_receipt
    from ${CATALOGUE_STATE} state),
  checked as not materialized (
    select *, ($8::text[])[array_position(item_keys, null)] as "unknownItemId",
           array_position(user_keys, null) is null as "isHeld"
    from found),
  ${storing(SENT, 'may_have_receipt')},
  raised as (
    update understudy.users set revision = revision + 1
    where key = any(array(select user_key from stored where type <> '${IMPRESSION}')) returning key, revision),
  taught as (insert into understudy.taught_users (user_key) select key from raised),
  ${effectsOf('stored', 1, 'raised')}
  select state, to_json(nullif(item_keys, $9)) as "itemKeys", "isHeld", "unknownItemId", outcome.*
  from checked, (select ${OUTCOME} ${forRest ? FOR_REST : ''} from stored) outcome`;

const FOR_REST = `,
  json_agg(json_build_array(user_key, item_key, type = '${IMPRESSION}', round(date_part('epoch', at) * 1000))) as stored,
  ${restsOf('stored')} as rests`;
const [PLAIN, WITH_RESTS] = [false, true].map(statement);

interface Row extends BatchOutcome {
  readonly state: string;
  /** Each event's, unless all were as hinted. */
  readonly itemKeys: readonly (number | null)[] | null;
}

/** `unnest` fills a short column with nulls, so one with nothing in it need not be sent. */
const unlessEmpty = <T>(column: T[]): T[] => (column.some((value) => value != null) ? column : []);

/** Unless it needs an escape, JSON is an array's literal but for its brackets, and far quicker to write than pg's. */
function textArray(texts: readonly (string | null | undefined)[]): unknown {
  const json = JSON.stringify(texts);
  return json.includes('\\') ? texts : `{${json.slice(1, -1)}}`;
}

/** Stores and counts the events that are new, and asks for their users' rebuilds, in one statement. */
export async function recordBatch(
  sql: Sql,
  { userIds, slates, userOf, slateOf, events }: Batch,
  { types, itemKeys, forRest }: { types: EventTypes; itemKeys: ItemKeys; forRest: boolean },
): Promise<BatchOutcome> {
  const itemIds = events.map(({ itemId }) => itemId);
  const [outcome] = await sql.query<Row>(
    forRest ? WITH_RESTS : PLAIN,
    [
      undoneTypes(types),
      itemKeys.state,
      userIds,
      slates.map(({ slate }) => slate),
      slates.map(({ experiment }) => experiment),
      `{${userOf}}`,
      `{${slateOf}}`,
      textArray(itemIds),
      `{${itemIds.map((id) => itemKeys.keyOf(id) ?? 0)}}`,
      textArray(events.map(({ type }) => type)),
      textArray(unlessEmpty(events.map(({ id }) => id))),
      unlessEmpty(events.map(({ quantity }) => quantity)),
      unlessEmpty(events.map(({ value }) => value)),
      unlessEmpty(events.map(({ at }) => at?.getTime())),
    ],
    forRest ? 'record-events-rests' : 'record-events',
  );
  itemKeys.learn(outcome.state, itemIds, outcome.itemKeys);
  return outcome;
}
