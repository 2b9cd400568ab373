import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { parseConfig } from '../../src/base/config.js';
import { buildSummaries } from '../../src/recommender/buildSummaries.js';
import { Engine } from '../../src/recommender/Engine.js';
import { readVersions } from '../../src/store/catalogue/readVersions.js';
import { idsOf } from '../support/slates.js';
import { createWorld, GENRES, type World } from '../support/world.js';

const config = { slate: { multiGenre: 'any' } } as const;

let world: World;
let snapshot;
beforeAll(async () => {
  world = await createWorld({ viewers: 6, config });
  await world.rebuild();
  const add = (id, genres) => world.useCases.upsertCatalogueItems([{ id, title: id, genres }]);
  await add('after training', ['Western', GENRES[0]]);
  const lender = new Engine({ database: world.database, config: parseConfig(config) });
  snapshot = await lender.copies.catalogue.snapshot((await readVersions(world.database)).catalogueRevision);
  await add('after the snapshot', ['Noir', GENRES[1]]);
  const shown = idsOf(await world.useCases.recommendations({ userId: 'viewer-0' }));
  await world.useCases.deleteCatalogueItems(shown.filter((id) => !id.startsWith('after')).slice(0, 2));
});
afterAll(() => world.close());

/** Everyone's summaries, and the first revision that was read for them. */
async function buildAll(incarnation?: string) {
  const revisions: number[] = [];
  const query = (text, values, name) => {
    if (text.includes('(revision, key) >')) revisions.push(values[0]);
    return world.database.query(text, values, name);
  };
  const database = Object.create(world.database, { query: { value: query } });
  const engine = new Engine({ database, config: parseConfig(config), buildsOnly: true });
  if (incarnation) engine.startFrom(snapshot, incarnation);
  const users = await world.database.query<{ key: number }>('select key from understudy.users');
  await world.database.query('delete from understudy.summaries');
  await buildSummaries(
    engine,
    users.map(({ key }) => key),
  );
  const summaries = await world.database.query(
    'select md5(data) from understudy.summaries order by user_key',
  );
  expect(summaries).toHaveLength(users.length);
  return {
    summaries,
    readFrom: revisions[0],
    counts: [...engine.copies.catalogue.index.anySlots.itemCounts],
  };
}

it('leaves what it was lent as it was, for other threads', async () => {
  const before = JSON.stringify(snapshot);
  await buildAll((await readVersions(world.database)).incarnation);
  expect(JSON.stringify(snapshot)).toBe(before);
});

it("builds the same summaries from another thread's catalogue, and reads only what has changed since", async () => {
  const { incarnation } = await readVersions(world.database);
  expect(await buildAll(incarnation)).toEqual({
    ...(await buildAll()),
    readFrom: snapshot.revision + 1,
  });
});

it('reads the whole catalogue if the database has been replaced since the other thread read it', async () => {
  expect(await buildAll('another')).toEqual({ ...(await buildAll()), readFrom: 0 });
});
