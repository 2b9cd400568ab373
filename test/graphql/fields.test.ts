import { expect, it } from '@jest/globals';
import { idsOf, statementsOf } from '../support/slates.js';
import { tokenFor } from '../support/server.js';
import { GENRES, itemId } from '../support/world.js';
import { useSmallWorld } from './smallWorld.js';

const small = useSmallWorld();

const UPSERT = `mutation ($items: [CatalogueItemInput!]!) {
  upsertCatalogueItems(items: $items) { id title tags attributes }
}`;

it('answers each mark with the slate after that mark, and before the next', async () => {
  const token = await tokenFor('viewer-0');
  const slate = 'recommendations { source nodes { item { id } } }';
  const { recommendations } = (await small.server.ask(`{ ${slate} }`, { token })).data;
  const [first, second] = idsOf(recommendations);
  const { data } = await small.server.ask(
    `mutation {
      a: markSeen(itemId: "${first}") { mark { kind } ${slate} }
      b: markSeen(itemId: "${second}") { ${slate} }
      c: removeMark(itemId: "${first}") { mark { kind } ${slate} }
    }`,
    { token },
  );
  const shown = ({ recommendations }) => [first, second].map((id) => idsOf(recommendations).includes(id));
  expect(recommendations.source).toBe('SUMMARY');
  expect([data.a, data.b, data.c].map(shown)).toEqual([
    [false, true],
    [false, false],
    [true, false],
  ]);
  expect([data.a.mark, data.c.mark]).toEqual([{ kind: 'SEEN' }, null]);
});

it('reads any number of catalogueItem fields in two statements, and fails only the one with a bad id', async () => {
  const ids = GENRES.flatMap((genre) => [0, 1, 2].map((n) => itemId(genre, n)));
  const fields = [...ids, 'none', ''].map((id, n) => `i${n}: catalogueItem(id: "${id}") { id }`);
  let answer;
  const statements = await statementsOf(
    async () => (answer = await small.server.ask(`{ ${fields.join(' ')} }`)),
  );
  expect(statements).toHaveLength(2);
  const { data, errors } = answer;
  expect(Object.values(data)).toEqual([...ids.map((id) => ({ id })), null, null]);
  expect(errors).toMatchObject([{ path: ['i37'], extensions: { code: 'BAD_USER_INPUT' } }]);
});

it.each([
  'O\'Neil "x"',
  'a/b\\c',
  '🎬 film',
  ' spaced ',
  '007',
  '%_',
  "'; drop table items; --",
  '__proto__',
])('keeps %j to the letter as an id, a title, a key and a user', async (text) => {
  const item = { id: text, title: text, tags: [text], attributes: { [text]: text } };
  const stored = await small.server.ask(UPSERT, { variables: { items: [item] } });
  expect(stored.text).toContain(JSON.stringify(item));
  const asking = { token: await tokenFor(text), variables: { text } };
  await small.server.ask('mutation ($text: ID!) { markSeen(itemId: $text) { __typename } }', asking);
  const { data } = await small.server.ask(
    '{ recommenderUser { id marks { nodes { item { id } } } } }',
    asking,
  );
  expect([data.recommenderUser.id, idsOf(data.recommenderUser.marks)]).toEqual([text, [text]]);
});

it.each([
  ['id', { id: 'a\0b', title: 'A' }, /NUL/],
  ['title', { id: 'a', title: 'a\0b' }, /NUL/],
  ['title', { id: 'a', title: 'a\ud83c' }, /surrogate/],
])('refuses by name an item whose %s cannot be stored', async (field, item, reason) => {
  const { code, message } = await small.server.ask(UPSERT, { variables: { items: [item] } });
  expect(code).toBe('BAD_USER_INPUT');
  expect(message).toContain(field);
  expect(message).toMatch(reason);
});

it('takes an instant in any time zone, and gives it back in UTC', async () => {
  const token = await tokenFor('traveller');
  await small.server.ask(
    'mutation { recordFeedback(feedback: [{ itemId: "war-1", at: "2024-02-29T23:30:00-02:00" }]) }',
    { token },
  );
  const { data } = await small.server.ask('{ recommenderUser { feedback { nodes { at } } } }', { token });
  expect(data.recommenderUser.feedback.nodes).toEqual([{ at: '2024-03-01T01:30:00.000Z' }]);
});

it.each(['2023-02-29T00:00:00Z', '2024-05-01T18:30:00', '03/04/2021', 1714588200])(
  'refuses %j as an instant, in a variable or in the query',
  async (at) => {
    const mutation = (value) =>
      `{ recordFeedback(feedback: [{ userId: "u", itemId: "war-1", at: ${value} }]) }`;
    for (const answer of [
      await small.server.ask(`mutation ${mutation(JSON.stringify(at))}`),
      await small.server.ask(`mutation ($at: RecommenderDateTime) ${mutation('$at')}`, { variables: { at } }),
    ]) {
      expect([answer.code, answer.message]).toEqual(['BAD_USER_INPUT', expect.stringContaining('ISO 8601')]);
    }
  },
);

it('takes attributes written in the query, with variables inside', async () => {
  const { data } = await small.server.ask(
    `mutation ($year: Int) {
      upsertCatalogueItems(items: { id: "lit", title: "L", attributes: { year: $year, cast: ["A"] } }) { attributes }
    }`,
    { variables: { year: 1979 } },
  );
  expect(data.upsertCatalogueItems).toEqual([{ attributes: { year: 1979, cast: ['A'] } }]);
});

it.each([
  [
    'an unknown item',
    'mutation { markSeen(userId: "u", itemId: "nope") { __typename } }',
    {},
    'NOT_FOUND',
    '"nope"',
  ],
  ['a bad cursor', '{ recommendations(after: "nope") { value } }', {}, 'BAD_USER_INPUT', 'cursor'],
  ['a missing variable', 'query ($id: ID!) { catalogueItem(id: $id) { id } }', {}, 'BAD_USER_INPUT', '$id'],
  [
    'a null over a default',
    'query ($id: ID = 1) { catalogueItem(id: $id) { id } }',
    { id: null },
    'BAD_USER_INPUT',
    '"id"',
  ],
  [
    'attributes that are a list',
    UPSERT,
    { items: [{ id: 'a', attributes: [] }] },
    'BAD_USER_INPUT',
    'an object',
  ],
  ['a huge bad value', UPSERT, { items: [{ id: 'a', hidden: 'x'.repeat(1e6) }] }, 'BAD_USER_INPUT', '$items'],
  ['many bad values', UPSERT, { items: Array(900).fill({ id: true }) }, 'BAD_USER_INPUT', 'items[0].id'],
])('names the cause of %s, briefly', async (_, query, variables, code, cause) => {
  const { errors, message, text } = await small.server.ask(query, { variables });
  expect(new Set(errors.map(({ extensions }) => JSON.stringify(extensions)))).toEqual(
    new Set([`{"code":"${code}"}`]),
  );
  expect(message).toContain(cause);
  expect(text.length).toBeLessThan(4_000);
});

it('shows no SQL or stack of an internal error, and logs it under the reference that it gives', async () => {
  const { server, world } = small;
  await world.database.query('ALTER TABLE understudy.marks RENAME TO marks_elsewhere');
  const { errors, message } = await server.ask(
    '{ recommenderUser(id: "viewer-0") { marks { nodes { at } } } }',
  );
  await world.database.query('ALTER TABLE understudy.marks_elsewhere RENAME TO marks');
  const { reference, reason } = server.log.at(-1)!;
  expect(message).toBe(`Internal error. The server's log has it under ${reference}.`);
  expect(errors[0].extensions).toEqual({ code: 'INTERNAL_SERVER_ERROR' });
  expect(reason).toMatch(/marks.* does not exist/);
});
