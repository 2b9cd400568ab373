import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { historyOf, IMPRESSIONS_FOR_A_CHANCE, train } from '../../src/model/index.js';
import { loadModel } from '../../src/model/loadModel.js';
import { readTrainingData } from '../../src/recommender/readTrainingData.js';
import { createWorld, type World } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await createWorld({ itemsPerGenre: 16, viewers: 60 });
});
afterAll(() => world.close());

const read = (options = {}, seed = world.engine.config.seed) =>
  readTrainingData(world.database, { ...world.engine.config, seed }, options);
const usersOf = ({ interactions }) =>
  [...interactions.offsets.subarray(1).keys()].map((user) => historyOf(interactions, user).times.join());

async function newKeysAfterTraining(data) {
  const bytes = await train({ ...data, seed: 'test', threads: 1 });
  const { table } = await loadModel(bytes.length, [bytes]);
  return [...data.itemKeys].filter((_, row) => table.isNew(row));
}

describe('with more users than training samples', () => {
  it('holds about that many whole histories, which the seed picks', async () => {
    const all = usersOf(await read());
    const some = usersOf(await read({ sample: { users: 20 } }));
    expect(all).toHaveLength(60);
    expect(Math.abs(some.length - 20)).toBeLessThan(10);
    expect(all.filter((user) => some.includes(user))).toEqual(some);
    expect(usersOf(await read({ sample: { users: 20 } }, 'another'))).not.toEqual(some);
  });

  it("counts everybody's feedback once, even if the users drawn do not fit", async () => {
    const whole = (await read()).counts;
    for (const seed of 'abcdef') {
      const { counts, interactions } = await read({ sample: { events: 40 } }, seed);
      expect(interactions.rows.length).toBeLessThanOrEqual(50);
      expect([counts.events, counts.likes]).toEqual([whole.events, whole.likes]);
    }
  });

  it('measures recent likes as it would from all of them', async () => {
    const [whole, sampled] = [await read(), await read({ sample: { users: 20 } })];
    const [exact, found] = [whole, sampled].map(({ counts }) => counts.fadedLikes[2]);
    const error = exact.reduce((sum, count, row) => sum + Math.abs(count - found[row]), 0);
    expect(error / exact.reduce((sum, count) => sum + count)).toBeLessThan(0.05);
  });

  it('takes no item for new whose feedback is outside the sample', async () => {
    const [whole, sampled] = [await read(), await read({ sample: { users: 5 } })];
    const touched = new Set(whole.interactions.rows);
    expect(new Set(sampled.interactions.rows).size).toBeLessThan(touched.size - 20);
    expect(await newKeysAfterTraining(sampled)).toEqual(
      [...whole.itemKeys].filter((_, row) => !touched.has(row)),
    );
  });
});

it('keeps an item new until it has been shown often enough to many users, or has feedback', async () => {
  const { useCases, database } = world;
  const ids = ['shown', 'nearly', 'reloaded', 'clicked', 'unseen'];
  await useCases.upsertCatalogueItems(ids.map((id) => ({ id, title: id, genres: ['Drama'] })));
  const shown = (itemId: string, length: number, users = 60) =>
    Array.from({ length }, (_, n) => ({ userId: `viewer-${n % users}`, itemId, type: 'impression' }));
  await useCases.recordEvents(shown('shown', IMPRESSIONS_FOR_A_CHANCE.total));
  await useCases.recordEvents(shown('reloaded', IMPRESSIONS_FOR_A_CHANCE.total, 1));
  await useCases.recordEvents(shown('nearly', IMPRESSIONS_FOR_A_CHANCE.total - 1));
  await useCases.recordEvents([{ userId: 'viewer-0', itemId: 'clicked', type: 'click' }]);
  const key = { in: await newKeysAfterTraining(await read()) };
  const stillNew = await database.prisma.item.findMany({ where: { id: { in: ids }, key } });
  expect(stillNew.map(({ id }) => id).sort()).toEqual(['nearly', 'reloaded', 'unseen']);
});
