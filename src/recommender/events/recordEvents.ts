import type { Config } from '../../base/config.js';
import type { ItemKeys } from '../../store/events/ItemKeys.js';
import { readSlateIdSecret } from '../../store/events/readSlateIdSecret.js';
import { type BatchOutcome, recordBatch } from '../../store/events/recordBatch.js';
import { dropOutdatedSummaries } from '../../store/events/writeEvents.js';
import type { Database, Sql } from '../../store/types.js';
import { holdUsers } from '../../store/users/lockUsers.js';
import { writeToUsers } from '../../store/users/writeToUsers.js';
import { unknownItem } from '../input/checks.js';
import { attribute } from './attribute.js';
import { checkEvents } from './checkEvents.js';
import { countTowardsRest, restRulesOf } from './rest.js';
import type { ItemEventInput } from './types.js';

/** Rolls back, so that a mere retry does not create again a guest who was merged away. */
const NOTHING_NEW = new Error('None of the events was new.');

/** All or nothing. Returns how many were new. */
export async function recordEvents(
  database: Database,
  itemKeys: ItemKeys,
  config: Pick<Config, 'events' | 'slate' | 'slates'>,
  events: readonly ItemEventInput[],
): Promise<number> {
  const { types } = config.events;
  const restRules = restRulesOf(config);
  checkEvents(events, types);
  if (events.length === 0) return 0;
  const batch = await attribute(database, await readSlateIdSecret(database), events);
  const record = async (sql: Sql): Promise<BatchOutcome> => {
    const outcome = await recordBatch(sql, batch, { types, itemKeys, forRest: restRules.length > 0 });
    if (outcome.unknownItemId !== null) throw unknownItem(outcome.unknownItemId);
    return outcome;
  };
  // Where no other statement has to follow, a transaction would only add three round trips.
  if (restRules.length === 0 && events.every(({ type }) => types[type].undoes === undefined)) {
    const { isHeld, count } = await record(database);
    if (isHeld) return count;
  }
  return writeToUsers(database, async (tx) => {
    await holdUsers(tx, batch.userIds);
    const outcome = await record(tx);
    if (!outcome.isHeld) throw new Error('The events were not stored, because their users were not locked.');
    if (outcome.count === 0) throw NOTHING_NEW;
    await dropOutdatedSummaries(tx, outcome, types);
    if (outcome.stored) await countTowardsRest(tx, outcome.stored, outcome.rests ?? [], restRules);
    return outcome.count;
  }).catch((error) => (error === NOTHING_NEW ? 0 : Promise.reject(error)));
}
