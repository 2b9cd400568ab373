import { afterAll, beforeAll } from '@jest/globals';
import type { RecommenderConfig } from '../../src/base/config.js';
import { buildSummaries } from '../../src/recommender/buildSummaries.js';
import { createWorld, type World } from '../support/world.js';

const HOUR = 3_600_000;
export const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR);
export const daysAgo = (days: number) => hoursAgo(24 * days);

/** A trained world for one file of tests, each of which takes users of its own. */
export function useShop(config: RecommenderConfig = {}) {
  let users = 0;
  const shop = {
    world: undefined as unknown as World,
    newUser: () => `shopper-${users++}`,
    /** Sends one event for each entry, on the same item unless the entry says otherwise. */
    send: (userId: string, itemId: string, ...events: (string | object)[]) =>
      shop.world.useCases.recordEvents(
        events.map((event) => ({
          userId,
          itemId,
          ...(typeof event === 'string' ? { type: event } : event),
        })) as never,
      ),
    slate: (userId: string, request = {}) => shop.world.useCases.recommendations({ userId, ...request }),
    /** A new user who likes a few items, and has a summary. */
    async regular() {
      const userId = shop.newUser();
      const liked = ['war-0', 'drama-4', 'comedy-8'];
      await shop.world.useCases.recordFeedback(liked.map((itemId) => ({ userId, itemId })));
      await shop.build(userId);
      return userId;
    },
    async build(userId: string, engine = shop.world.engine) {
      const { key } = await shop.world.database.prisma.user.findUniqueOrThrow({ where: { id: userId } });
      await buildSummaries(engine, [key]);
      await shop.world.database.query('delete from understudy.jobs');
    },
    /** The user's totals, as `{ 'war-1 view': 2 }`. */
    async totals(userId: string) {
      const rows = await shop.world.database.query<{ name: string; quantity: number }>(
        `select i.id || ' ' || type as name, quantity::float8 from understudy.event_totals
         join understudy.users u on u.key = user_key join understudy.items i on i.key = item_key where u.id = $1`,
        [userId],
      );
      return Object.fromEntries(rows.map(({ name, quantity }) => [name, quantity]));
    },
  };
  beforeAll(async () => {
    shop.world = await createWorld({ config, viewers: 16, rebuilt: true });
  });
  afterAll(() => shop.world.close());
  return shop;
}
