import type { Config } from '../../base/config.js';
import { resolveRatingScale } from '../../base/ratingScale.js';
import type { Profile } from '../../model/types.js';
import { readRatingScale } from '../../store/settings.js';
import {
  dismissedIn,
  type History,
  type HistoryEntry,
  readHistories,
} from '../../store/users/readHistories.js';
import type { Sql } from '../../store/types.js';
import type { Scorer } from '../copies/Scorer.js';
import { eventsOf } from './eventsOf.js';
import { profileOf } from './profileOf.js';

/** Someone to recommend to, as one model sees them. */
export interface FoldedUser {
  readonly profile: Profile;
  /** The keys of the items that they have marked, given feedback on, excluded by an event or liked during the visit. */
  readonly dismissed: readonly number[];
}

export interface ReadUser extends FoldedUser {
  /** The user's, when the history was read. */
  readonly revision: number;
  /** All that the profile was made from. */
  readonly itemKeys: readonly number[];
  /** Their `contentOf`, which the profile is no older than. */
  readonly content: number;
}

/** It rises when any of the items changes. */
export function contentOf(itemKeys: readonly number[], { index }: Scorer): number {
  return itemKeys.reduce((sum, key) => sum + index.contentRevisionOf(key), 0);
}

/** The users' histories, and the means to fold one into a model. */
export async function readUsers(
  database: Sql,
  config: Pick<Config, 'ratings' | 'events'>,
  userKeys: readonly number[],
): Promise<{
  histories: History[];
  foldIn: (scorer: Scorer, entries: readonly HistoryEntry[]) => FoldedUser;
}> {
  const [histories, remembered] =
    userKeys.length === 0
      ? [[], null]
      : await Promise.all([
          readHistories(database, userKeys, config.events.types),
          readRatingScale(database),
        ]);
  const scale = resolveRatingScale(config.ratings, remembered);
  return {
    histories,
    foldIn: (scorer, entries) => ({
      profile: profileOf(
        scorer.model,
        eventsOf(entries, (key) => scorer.rowOf(key), scale),
      ),
      dismissed: dismissedIn(entries),
    }),
  };
}

/** One user, or with null a visitor, and the items that they liked just now. */
export async function readUser(
  database: Sql,
  config: Pick<Config, 'ratings' | 'events'>,
  scorer: Scorer,
  userKey: number | null,
  likedKeys: readonly number[] = [],
): Promise<ReadUser> {
  const { histories, foldIn } = await readUsers(database, config, userKey === null ? [] : [userKey]);
  const liked = new Set(likedKeys);
  const like = { kind: 'FEEDBACK', excludes: true, rating: null, count: null, weight: 0 } as const;
  const time = Date.now() / 1000;
  const entries = [
    ...(histories[0]?.entries() ?? []).filter(({ itemKey }) => !liked.has(itemKey)),
    ...[...liked].map((itemKey) => ({ ...like, itemKey, time })),
  ];
  const itemKeys = entries.map(({ itemKey }) => itemKey);
  const content = contentOf(itemKeys, scorer);
  await scorer.place(itemKeys);
  return { ...foldIn(scorer, entries), revision: histories[0]?.revision ?? 0, itemKeys, content };
}
