import { expect } from '@jest/globals';
import { createRecommender } from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { recordingLogger } from '../support/server.js';

const GENRES = ['Crime', 'Poetry', 'Travel'];
export const USERS = Array.from({ length: 40 }, (_, n) => `user-${n}`);
export const LONG_AGO = new Date('2021-03-04T05:06:07.089Z');

/** A host's recommender, with what it logs. */
export async function openShop(databaseUrl: string, options = {}) {
  const logger = recordingLogger();
  const recommender = await createRecommender({ databaseUrl, logger, ...options });
  return { ...recommender, log: logger.lines };
}

/** 60 simulated items, and five ratings from each of USERS. */
export async function stock(shop) {
  await shop.upsertCatalogueItems(
    Array.from({ length: 60 }, (_, n) => ({ id: `item-${n}`, title: `Item ${n}`, genres: [GENRES[n % 3]] })),
  );
  await shop.recordFeedback(
    USERS.flatMap((userId, u) =>
      [0, 1, 2, 3, 4].map((n) => ({ userId, itemId: `item-${(u + 7 * n) % 60}`, rating: 5, at: LONG_AGO })),
    ),
  );
}

export async function rebuild(shop) {
  const { id } = await shop.rebuildSummaries();
  await eventually(async () => expect((await shop.summaryRebuild(id)).finishedAt).not.toBeNull());
  expect(await shop.summaryRebuild(id)).toMatchObject({ state: 'SUCCEEDED', usersDone: USERS.length });
}

export const slateOf = async (shop, userId?: string): Promise<string[]> =>
  (await shop.recommendations({ userId })).nodes.map(({ item }) => item.id);

/** Every user at once asks for a slate, marks its first item, and asks again. */
export function browse(shop) {
  return Promise.all(
    USERS.map(async (userId) => {
      const [itemId] = await slateOf(shop, userId);
      await shop.markSeen({ userId, itemId });
      const next = await slateOf(shop, userId);
      expect([next.length, next.includes(itemId)]).toEqual([GENRES.length, false]);
    }),
  );
}

/** The log without what every start writes. */
export const complaintsOf = ({ log }) => log.filter(({ migration, rebuildId }) => !migration && !rebuildId);
