import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { silentLogger } from '../../src/base/logger.js';
import { createRecommender, type Recommender } from '../../src/index.js';
import { createTestDatabase, type TestDatabase } from '../support/database.js';

let database: TestDatabase;
let recommender: Recommender;
beforeAll(async () => {
  database = await createTestDatabase();
  recommender = await createRecommender({ databaseUrl: database.url, worker: false });
  await recommender.upsertCatalogueItems([1, 2, 3].map((id) => ({ id, title: `${id}`, genres: [`g${id}`] })));
});
afterAll(() => recommender.close().then(database.drop));

const idsOf = ({ nodes }) => nodes.map(({ item }) => item.id).sort();

it.each([
  ['recommendations', { user_id: 'a' }, /^recommendations has no key "user_id". Its keys are userId, /],
  ['recommendations', { userId: 'a', excludes: ['1'] }, /no key "excludes"/],
  ['recommendations', { filter: {} }, /no key "filter"/],
  ['recommendations', { constructor: 1 }, /no key "constructor"/],
  ['recommendations', 'a', /^recommendations needs an object/],
  ['upsertCatalogueItems', [{ id: '1' }, { id: '2', name: 'x' }], /Items\[1\] has no key "name"/],
  ['recordFeedback', [null], /recordFeedback\[0\] needs an object/],
  ['markSeen', undefined, /userId must be text/],
  ['markSeen', { userId: 1.5, itemId: 1 }, /markSeen.userId got the id 1.5/],
  ['forgetUser', 2 ** 53, /whole number below 2\^53/],
  ['recordFeedback', [{ userId: 'a', itemId: 1, at: '2024-05-01' }], /\[0\].at is "2024-05-01".*time zone/],
  ['catalogueItems', { includeHidden: 'false' }, /includeHidden is "false". Give true or false/],
  ['upsertCatalogueItems', [{ id: 1, hidden: 2 }], /\[0\].hidden is 2. Give true or false/],
  ['users', { after: 20 }, /^after is 20. Give pageInfo.endCursor/],
  ['marks', { userId: 'a', kind: 'seen' }, /^kind is "seen". Give "SEEN" or "INAPPROPRIATE"/],
  ['catalogueItemsById', '1', /^ids must be a list/],
])('refuses %s(%j) and says why', (method, input, message) =>
  expect(recommender[method](input)).rejects.toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringMatching(message),
  }),
);

it('stores nothing of feedback in which one entry has an unknown key', async () => {
  const feedback = [
    { userId: 'b', itemId: '1' },
    { userId: 'b', itemId: '2', score: 1, event: 'dislike' },
  ];
  await expect(recommender.recordFeedback(feedback)).rejects.toThrow(/\[1\] has no key "score"/);
  expect((await recommender.feedback({ userId: 'b' })).nodes).toEqual([]);
});

it('takes whole numbers for ids and ISO text for times, as GraphQL does', async () => {
  await recommender.recordFeedback([{ userId: 0, itemId: 1n, at: '2024-05-01T20:30:00+02:00' }]);
  expect((await recommender.feedback({ userId: '0' })).nodes).toMatchObject([
    { item: { id: '1' }, at: new Date('2024-05-01T18:30:00Z') },
  ]);
  expect(idsOf(await recommender.recommendations({ userId: 0, exclude: [2] }))).toEqual(['3']);
  expect(await recommender.catalogueItemsById([2, 9])).toMatchObject([{ id: '2' }, null]);
  expect(await Promise.all([0, 5].map(recommender.forgetUser))).toEqual([true, false]);
});

it('takes 1 and 0 for true and false, as some databases give them', async () => {
  const hide = async (hidden) => (await recommender.upsertCatalogueItems([{ id: 2, hidden }]))[0].hidden;
  expect([await hide(1), await hide(0)]).toEqual([true, false]);
});

it('tells a key that is left out from one that is null, and leaves free-form values alone', async () => {
  const attributes = { id: 7, anything: '2024-05-01T18:30:00Z' };
  await recommender.upsertCatalogueItems([{ id: 3, tags: ['x'], attributes }]);
  const change = Object.freeze({ id: 3, tags: null, title: undefined, unknown: undefined });
  expect(await recommender.upsertCatalogueItems([change])).toMatchObject([
    { title: '3', tags: [], attributes },
  ]);
});

it('still serves an item whose relevance is 0, and never one that a filter forbids', async () => {
  const relevance = ({ itemIds }) => itemIds.map((id) => (id === '2' ? 0 : 1));
  const own = await createRecommender({
    databaseUrl: database.url,
    worker: false,
    relevance,
    logger: silentLogger,
  });
  const slates = [{}, { id: { not: '2' } }].map((where) => own.recommendations({ userId: 'c', where }));
  expect((await Promise.all(slates).finally(own.close)).map(idsOf)).toEqual([
    ['1', '2', '3'],
    ['1', '3'],
  ]);
});
