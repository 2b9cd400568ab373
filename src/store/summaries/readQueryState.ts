import { type EventTypes, excludingTypes } from '../../base/eventSettings.js';
import type { RatingRange } from '../../base/ratingScale.js';
import { VERSION_COLUMNS, type Versions } from '../catalogue/readVersions.js';
import { restingKeys, unpackResting } from '../events/restingLists.js';
import type { Sql } from '../types.js';
import { type HistoryEntry, packedHistory, unpackHistory } from '../users/readHistories.js';
import { readTogether } from './readTogether.js';

export interface StoredSummary {
  readonly data: Buffer;
  readonly modelId: number;
  /** Milliseconds since 1970. */
  readonly builtAt: number;
  /** Since its user was last found active. Null until a scheduled rebuild has looked. */
  readonly idleSeconds: number | null;
  /** The digest of the settings that built it. Version 0.1 recorded none. */
  readonly settings: string | null;
  /** The user had events, and other types excluded then. */
  readonly hasOtherExclusions: boolean;
  /** Something about the user was written since, other than impressions. */
  readonly isBehind: boolean;
  /** The items that the user has marked, given feedback on or excluded by an event since. */
  readonly dismissedSince: readonly number[];
  /** The user's revision at the build, and the catalogue's. */
  readonly userRevision: number;
  readonly builtRevision: number;
  /** Of the latest item to be added, or changed in more than attributes, if that was after the build. */
  readonly changedRevision: number | null;
}

export interface QueryState extends Versions {
  /** Null when nothing is stored about the user. */
  readonly userKey: number | null;
  readonly userRevision: number;
  /** The user's standing filter, as it is stored. */
  readonly filter: unknown;
  readonly summary: StoredSummary | null;
  /** Those of the ids asked about that exist. */
  readonly named: readonly (readonly [id: string, key: number, dismissed: boolean])[];
  /** The keys of the items that rest, for each of the rules asked about. */
  readonly resting: readonly Int32Array[];
  /** Empty unless it was asked for. The range of the ratings comes with it. */
  readonly history: readonly HistoryEntry[];
  readonly ratingRange: RatingRange | null;
}

/** What a query needs to know of events. */
export interface EventNeeds {
  /** Whoever goes on to use the summary must give them. */
  readonly types?: EventTypes;
  readonly restRules?: readonly string[];
  readonly withHistory?: boolean;
}

// `offset 0` keeps each test a look-up of one row: the planner would rather hash all of the user's rows.
const EXCLUDING = 'type = any((select $2::text[])::text[]) and quantity > 0';
const DISMISSED = `(exists (select from understudy.marks where user_key = u.key and item_key = i.key offset 0)
  or exists (select from understudy.feedback where user_key = u.key and item_key = i.key offset 0)
  or exists (select from understudy.event_totals where user_key = u.key and item_key = i.key and ${EXCLUDING} offset 0))`;

const statement = (extras: readonly string[]): string => `
  select ${VERSION_COLUMNS}, u.key as "userKey", u.revision as "userRevision", u.filter,
    encode(s.data, 'base64') as data, ${extras.map((column) => `${column},`).join(' ')}
    case when s.user_key is not null then json_build_array(
      s.model_id, (date_part('epoch', s.built_at) * 1000)::bigint,
      case when s.user_revision < u.revision then array(
        select item_key from understudy.marks where user_key = u.key and revision > s.user_revision
        union all
        select item_key from understudy.feedback where user_key = u.key and revision > s.user_revision
        union all
        select item_key from understudy.event_totals
        where user_key = u.key and revision > s.user_revision and ${EXCLUDING}) end,
      case when s.catalogue_revision < c.revision then (
        select content_revision from understudy.items
        where content_revision > s.catalogue_revision order by content_revision desc limit 1) end,
      s.excluding_types <> $2 and exists (
        select from understudy.event_totals where user_key = u.key and revision <= s.user_revision offset 0),
      s.settings, date_part('epoch', now() - u.active_at)::int, s.user_revision, s.catalogue_revision) end as build
  from (select revision from understudy.catalogue limit 1) c, unnest((select $1::text[])) with ordinality asked(id, n)
  left join lateral (select key, revision, filter, active_at from understudy.users where id = asked.id offset 0) u on true
  left join lateral (select * from understudy.summaries where user_key = u.key offset 0) s on true
  order by asked.n`;

/** Columns that only some queries need, each with one parameter. Even one that is not used would cost time. */
const EXTRAS = {
  ids: (ids: string) => `(select json_agg(json_build_array(i.id, i.key, ${DISMISSED}))
    from understudy.items i where i.id = any((select ${ids}::text[])::text[]) and not i.deleted) as named`,
  rests: (rules: string) => `${restingKeys('u.key', rules)} as resting`,
  history: (types: string) => `${packedHistory(types)} as history,
    (select value from understudy.settings where name = 'ratingScale') as "ratingRange"`,
};
const STATEMENTS = new Map<string, string>();

type Build = [
  modelId: number,
  builtAt: number,
  dismissedSince: number[] | null,
  changedRevision: number | null,
  hasOtherExclusions: boolean,
  settings: string | null,
  idleSeconds: number | null,
  userRevision: number,
  builtRevision: number,
];

interface Row extends Versions {
  readonly userKey: number | null;
  readonly userRevision: number | null;
  readonly filter: unknown;
  readonly data: string | null;
  readonly build: Build | null;
  readonly named?: QueryState['named'] | null;
  readonly resting?: string;
  readonly history?: Buffer | null;
  readonly ratingRange?: QueryState['ratingRange'];
}

/**
 * All that a query needs from the database, in one statement and so from one moment. Its cost depends on
 * what happened since the build, and not on the size of the catalogue or, without the history, of the user's past.
 */
export async function readQueryState(
  sql: Sql,
  userId: string | null,
  itemIds: readonly string[],
  { types = {}, restRules = [], withHistory = false }: EventNeeds = {},
): Promise<QueryState> {
  const extras: [keyof typeof EXTRAS, unknown][] = [];
  if (itemIds.length > 0) extras.push(['ids', itemIds]);
  if (restRules.length > 0) extras.push(['rests', restRules]);
  if (withHistory) extras.push(['history', JSON.stringify(types)]);
  const name = ['query-state', ...extras.map(([extra]) => extra)].join('-');
  if (!STATEMENTS.has(name))
    STATEMENTS.set(name, statement(extras.map(([extra], n) => EXTRAS[extra](`$${n + 3}`))));
  const values = [excludingTypes(types), ...extras.map(([, value]) => value)];
  const row = await readTogether<Row>(sql, { text: STATEMENTS.get(name)!, name }, userId, values);
  const {
    incarnation,
    catalogueRevision,
    modelId,
    userKey,
    filter,
    data,
    build,
    resting,
    ratingRange = null,
  } = row;
  const summary = build && {
    data: Buffer.from(data!, 'base64'),
    modelId: build[0],
    builtAt: build[1],
    idleSeconds: build[6],
    settings: build[5],
    hasOtherExclusions: build[4],
    isBehind: build[2] !== null,
    dismissedSince: build[2] ?? [],
    changedRevision: build[3],
    userRevision: build[7],
    builtRevision: build[8],
  };
  const [named, history] = [row.named ?? [], unpackHistory(row.history ?? null)];
  return {
    incarnation,
    catalogueRevision,
    modelId,
    userKey,
    userRevision: row.userRevision ?? 0,
    filter,
    summary,
    named,
    resting: resting === undefined ? [] : unpackResting(resting),
    history,
    ratingRange,
  };
}
