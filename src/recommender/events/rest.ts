import type { Config } from '../../base/config.js';
import { DAY_MS } from '../../base/time.js';
import type { StoredEvent } from '../../store/events/recordBatch.js';
import { relistResting } from '../../store/events/restingLists.js';
import { type RestRow, type RestState, writeRests } from '../../store/events/rests.js';
import type { Sql } from '../../store/types.js';

export interface RestRule {
  readonly after: number;
  readonly days: number;
}

/** Impressions nearer than this are one occasion, so that a reload or a scroll back does not count. */
const OCCASION_MS = 1_800_000;
const NEVER_SHOWN: RestState = { occasions: [], countsFrom: 0, isResting: false };

/** Slates with the same rule share their counts. */
export function nameOfRule({ after, days }: RestRule): string {
  return `${after} ${days}`;
}

/** Each rule that some slate has, once. */
export function restRulesOf({ slate, slates }: Pick<Config, 'slate' | 'slates'>): RestRule[] {
  const rules = [slate, ...Object.values(slates)].flatMap(({ rest }) => rest ?? []);
  return [...new Map(rules.map((rule) => [nameOfRule(rule), rule])).values()];
}

function afterImpression(state: RestState, at: number, { after, days }: RestRule): RestState {
  if (at < state.countsFrom || state.occasions.some((time) => Math.abs(time - at) < OCCASION_MS))
    return state;
  const occasions = [...state.occasions, at];
  return occasions.length < after
    ? { ...state, occasions, isResting: false }
    : { occasions: [], countsFrom: Math.max(...occasions) + days * DAY_MS, isResting: true };
}

function afterResponse(state: RestState, at: number, { days }: RestRule): RestState {
  const countsFrom = at + OCCASION_MS;
  const lastChange = state.isResting ? state.countsFrom - days * DAY_MS : state.countsFrom;
  if (countsFrom <= lastChange) return state;
  return { occasions: state.occasions.filter((time) => time >= countsFrom), countsFrom, isResting: false };
}

/** Counts new events towards each rule. Any event but an impression is a response. */
export async function countTowardsRest(
  tx: Sql,
  events: readonly StoredEvent[],
  stored: readonly RestRow[],
  rules: readonly RestRule[],
): Promise<void> {
  const keyOf = (userKey: number, itemKey: number, rule: string): string => `${userKey} ${itemKey} ${rule}`;
  const states = new Map<string, RestState>(
    stored.map((row) => [keyOf(row.userKey, row.itemKey, row.rule), row]),
  );
  const changed = new Map<string, RestRow>();
  for (const [userKey, itemKey, isImpression, at] of [...events].sort((a, b) => a[3] - b[3])) {
    for (const rule of rules) {
      const name = nameOfRule(rule);
      const key = keyOf(userKey, itemKey, name);
      const before = changed.get(key) ?? states.get(key) ?? NEVER_SHOWN;
      const state = (isImpression ? afterImpression : afterResponse)(before, at, rule);
      if (state !== before) changed.set(key, { ...state, userKey, itemKey, rule: name });
    }
  }
  if (changed.size > 0) await writeRests(tx, [...changed.values()]);
  const relisted = [...changed].filter(([key, { isResting }]) => isResting || states.get(key)?.isResting);
  if (relisted.length > 0) await relistResting(tx, [...new Set(relisted.map(([, { userKey }]) => userKey))]);
}
