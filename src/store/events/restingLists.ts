// The items that rest for a user under a rule, packed into one row, so that a query does not read a row for each.
// They are in the order in which they return, and `untils` says when.
import type { Sql } from '../types.js';

/** An expression for the keys of those that still rest under each of the rules, for `unpackResting`. */
export const restingKeys = (userKey: string, rules: string): string => `array_to_string(array(
  select (select encode(substring(item_keys from 4 * width_bucket(now(), untils) + 1), 'base64')
          from understudy.resting_lists where user_key = ${userKey} and rule = wanted)
  from unnest((select ${rules}::text[])) wanted), ',', '')`;

export function unpackResting(packed: string): Int32Array[] {
  return packed.split(',').map((list) => {
    // Postgres sends the highest byte first.
    const bytes = Buffer.from(list, 'base64').swap32();
    const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    return new Int32Array(buffer, byteOffset, bytes.length / 4);
  });
}

/** Follows any write that begins or ends a rest. The users must be locked. */
export async function relistResting(tx: Sql, userKeys: readonly number[]): Promise<void> {
  await tx.query(
    `with lists as (
       select user_key, rule, string_agg(int4send(item_key), '' order by until, item_key),
              array_agg(until order by until, item_key)
       from understudy.rests where user_key = any($1::int[]) and until > now() group by user_key, rule),
     emptied as (
       delete from understudy.resting_lists
       where user_key = any($1) and (user_key, rule) not in (select user_key, rule from lists))
     insert into understudy.resting_lists (user_key, rule, item_keys, untils) select * from lists
     on conflict (user_key, rule) do update set item_keys = excluded.item_keys, untils = excluded.untils`,
    [userKeys],
    'relist-resting',
  );
}

export async function dropEndedLists(tx: Sql): Promise<void> {
  await tx.query(
    `delete from understudy.resting_lists where ctid = any(array(
       select ctid from understudy.resting_lists where now() >= all(untils) for update skip locked))`,
  );
}
