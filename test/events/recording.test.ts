import { describe, expect, it, jest } from '@jest/globals';
import { parseConfig } from '../../src/base/config.js';
import { silentLogger } from '../../src/base/logger.js';
import { startWorker } from '../../src/jobs/startWorker.js';
import { readTrainingData } from '../../src/recommender/readTrainingData.js';
import { pruneEvents } from '../../src/store/events/pruneEvents.js';
import { queueTaughtUsers } from '../../src/store/events/taughtUsers.js';
import { eventually } from '../support/eventually.js';
import { idsOf, queuedUsers, statementsOf } from '../support/slates.js';
import { themeOf } from '../support/world.js';
import { daysAgo, useShop } from './shop.js';

const shop = useShop({
  events: { types: { skip: { weight: -0.5 }, finish: { weight: 2, excludes: true } } },
});
const { send, slate, totals, newUser, regular } = shop;
const shareOf = (theme: string, ids: string[]) =>
  ids.filter((id) => themeOf(id) === theme).length / ids.length;

describe('events', () => {
  it('add up, and are taken back in any order', async () => {
    const user = newUser();
    await send(user, 'war-1', { type: 'refund', quantity: 2 }, 'play', 'play', 'impression');
    await send(user, 'war-1', { type: 'purchase', quantity: 6 }, 'play', 'cart', 'uncart');
    expect(await totals(user)).toEqual({ 'war-1 purchase': 4, 'war-1 play': 3, 'war-1 cart': 0 });
  });

  it("are stored once for each of a user's ids: in one batch, in two, and at the same moment", async () => {
    const [user, other] = [newUser(), newUser()];
    const play = (id: string) => ({ type: 'play', id });
    expect(await send(user, 'war-1', play('a'), { ...play('a'), quantity: 9 }, play('b'))).toBe(2);
    const counts = await Promise.all([1, 2, 3, 4].map(() => send(user, 'war-1', play('b'), play('c'))));
    expect(counts.sort()).toEqual([0, 0, 0, 1]);
    expect(await totals(user)).toEqual({ 'war-1 play': 3 });
    expect(await send(other, 'war-1', play('a'))).toBe(1);
  });

  it('keep ids that mean something in an array or in JSON to the letter', async () => {
    const { useCases, database } = shop.world;
    for (const ids of [
      ['null', 'NULL', '{a,b}', ' a ', '[1]', 'é😀\u2028'],
      ['a"b', 'a\\b', 'a\nb', '\\u0041'],
    ]) {
      const userId = newUser();
      await useCases.upsertCatalogueItems(ids.map((id) => ({ id, title: 'Odd' })));
      const events = ids.map((id) => ({ userId, id, itemId: id, type: 'view' }));
      expect(await useCases.recordEvents([...events, { ...events[0], id: null }])).toBe(ids.length + 1);
      const stored = await database.query(
        `select e.id, i.id as item from understudy.events e join understudy.items i on i.key = item_key
         where user_key = (select key from understudy.users where id = $1) order by e.key`,
        [userId],
      );
      expect(stored).toEqual([...ids.map((id) => ({ id, item: id })), { id: null, item: ids[0] }]);
      await useCases.deleteCatalogueItems(ids);
    }
  });

  it('of known users take one statement, which stores nothing if an item is unknown', async () => {
    const [user, other] = [newUser(), newUser()];
    const batch = ['view', { type: 'view', userId: other }];
    await send(user, 'war-1', ...batch);
    expect(await statementsOf(() => send(user, 'war-1', ...batch))).toHaveLength(1);
    await expect(send(user, 'war-1', ...batch, { type: 'view', itemId: 'nowhere' })).rejects.toThrow(
      /nowhere/,
    );
    expect(await send(user, 'war-1', ...batch, { type: 'view', userId: newUser() })).toBe(3);
    expect([await totals(user), await totals(other)]).toEqual(Array(2).fill({ 'war-1 view': 3 }));
  });

  it('are refused for an item that another process deleted since the last one on it, until it is back', async () => {
    const { useCases } = shop.world.another();
    const [user, item] = [newUser(), { id: 'passing', title: 'Passing' }];
    await useCases.upsertCatalogueItems([item]);
    await send(user, item.id, 'view');
    await send(user, item.id, 'view');
    await useCases.deleteCatalogueItems([item.id]);
    for (const type of ['view', 'play'])
      await expect(send(user, item.id, type)).rejects.toThrow(/no item "passing"/);
    await useCases.upsertCatalogueItems([item]);
    await send(user, item.id, 'view');
    expect(await totals(user)).toEqual({ 'passing view': 3 });
    await useCases.deleteCatalogueItems([item.id]);
  });

  it('are not counted again when they are pruned between the start of their retry and its lock', async () => {
    const { database } = shop.world;
    const user = newUser();
    const old = { type: 'play', id: 'old', at: daysAgo(200) };
    await send(user, 'war-1', old);
    const { query } = database;
    // Holds the statement back once it has its snapshot.
    const gate = 'select (select $3::text[] from pg_advisory_xact_lock(1))';
    const spy = jest
      .spyOn(database, 'query')
      .mockImplementationOnce((text, values) => query(text.replace('select $3::text[]', gate), values));
    let retry;
    await database.transaction(async (tx) => {
      await tx.query('select pg_advisory_xact_lock(1)');
      retry = send(user, 'war-1', old);
      await eventually(async () =>
        expect(await query('select from pg_locks where objid = 1 and not granted')).toHaveLength(1),
      );
      spy.mockRestore();
      await pruneEvents(database, 90);
    });
    expect([await retry, await totals(user)]).toEqual([0, { 'war-1 play': 1 }]);
  });

  it('keep an id to the letter, at its longest beside the longest id of a user', async () => {
    const user = Array.from({ length: 512 }, (_, n) =>
      String.fromCodePoint(0x4e00 + ((n * 7919) % 20_000)),
    ).join('');
    const ids = ['NULL', '"{a,b}\\', ' ', user.slice(0, 256)].map((id) => ({
      type: 'play',
      id,
      at: daysAgo(200),
    }));
    expect(await send(user, 'war-1', ...ids)).toBe(4);
    await pruneEvents(shop.world.database, 90);
    expect(await send(user, 'war-1', ...ids)).toBe(0);
  });

  it.each([
    [{ type: 'watch' }, 'BAD_USER_INPUT', /events\[1\]\.type "watch" is unknown.*skip.*events\.types/],
    [{ type: 'constructor' }, 'BAD_USER_INPUT', /"constructor" is unknown/],
    [{ type: 'view', itemId: 'nowhere' }, 'NOT_FOUND', /no item "nowhere"/],
    [{ type: 'view', quantity: 0 }, 'BAD_USER_INPUT', /events\[1\]\.quantity is 0/],
    [{ type: 'view', quantity: NaN }, 'BAD_USER_INPUT', /events\[1\]\.quantity is NaN/],
    [{ type: 'refund', value: -5 }, 'BAD_USER_INPUT', /events\[1\]\.value is -5/],
    [{ type: 'view', id: '' }, 'BAD_USER_INPUT', /events\[1\]\.id is empty/],
    [{ type: 'view', id: 'x'.repeat(257) }, 'LIMIT_EXCEEDED', /events\[1\]\.id has 257/],
    [{ type: 'view', slateId: 'a\0' }, 'BAD_USER_INPUT', /events\[1\]\.slateId .*NUL/],
    [{ type: 'view', at: new Date(NaN) }, 'BAD_USER_INPUT', /events\[1\]\.at must be a date/],
  ])('are refused by name with %j, and nothing of the batch is stored', async (bad, code, message) => {
    const user = newUser();
    await expect(send(user, 'war-1', 'view', bad)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(await shop.world.useCases.forgetUser(user)).toBe(false);
  });

  it('are taken 1,000 at a time, and no more', async () => {
    const user = newUser();
    await expect(send(user, 'war-1', ...Array(1_001).fill('view'))).rejects.toThrow(/events has 1001.*1000/);
    expect(await send(user, 'war-1', ...Array(1_000).fill('view'))).toBe(1_000);
  });

  it('count from now if they are dated in the future', async () => {
    await send(newUser(), 'war-1', { type: 'view', id: 'ahead', at: new Date('2099-01-01') });
    const { at } = await shop.world.database.prisma.event.findFirstOrThrow({ where: { id: 'ahead' } });
    expect(Math.abs(at.getTime() - Date.now())).toBeLessThan(60_000);
  });
});

describe('a slate', () => {
  it('keeps a viewed item, and loses a bought one at once, which alone uses up the budget', async () => {
    const user = await regular();
    const [viewed, bought] = idsOf(await slate(user));
    await send(user, viewed, 'view', 'click', 'cart', 'play', 'impression');
    await send(user, bought, ...Array(10).fill('purchase'), 'view');
    const statements = await statementsOf(() => slate(user, { keep: [bought] }));
    const after = await slate(user, { keep: [bought] });
    expect([after.source, idsOf(after).includes(viewed), idsOf(after).includes(bought)]).toEqual([
      'SUMMARY',
      true,
      false,
    ]);
    expect(statements.filter((text) => /insert|update|delete /i.test(text))).toEqual([]);
    expect(await statementsOf(() => slate(user))).toHaveLength(1);
    expect(await shop.world.useCases.summary(user)).toMatchObject({ deletionsUsed: 1 });
  });

  it('keeps a bought item out after a rebuild, also when it changes or is pinned, until all is refunded', async () => {
    const user = await regular();
    const [item] = idsOf(await slate(user));
    const isShown = async () => idsOf(await slate(user, { keep: [item] })).includes(item);
    await send(user, item, { type: 'purchase', quantity: 0.1 }, { type: 'purchase', quantity: 0.2 });
    await shop.build(user);
    // The same words, so that it is still the best of its genre.
    const title = item.replace('-', ' ').toUpperCase();
    await shop.world.useCases.upsertCatalogueItems([{ id: item, title }]);
    await send(user, item, { type: 'refund', quantity: 0.25 });
    await shop.build(user);
    expect(await isShown()).toBe(false);
    await send(user, item, { type: 'refund', quantity: 0.05 });
    expect(idsOf(await slate(user))).toContain(item);
  });

  it('leaves a bought item out of similar items, and not a viewed one', async () => {
    const userId = newUser();
    const similar = async () =>
      (await shop.world.useCases.similarItems({ itemId: 'war-1', userId })).map(({ item }) => item.id);
    const [viewed, bought, ...others] = await similar();
    await send(userId, viewed, 'view', { type: 'finish', itemId: bought });
    expect((await similar()).slice(0, 9)).toEqual([viewed, ...others]);
  });

  it("follows a user's first views at once, with or without a summary", async () => {
    const [unknown, built] = [newUser(), newUser()];
    await send(built, 'war-0', 'impression');
    await shop.build(built);
    await send(built, 'war-0', 'impression');
    expect((await slate(built)).source).toBe('POPULAR');
    for (const user of [unknown, built]) {
      for (const item of ['war-3', 'drama-3', 'crime-7']) await send(user, item, 'view');
      expect(shareOf('ghosts', idsOf(await slate(user)))).toBeGreaterThan(0.6);
    }
  });

  it('is that of feedback with the same count, when the events exclude', async () => {
    const [byEvents, byFeedback] = [newUser(), newUser()];
    await send(byEvents, 'war-1', ...Array(10).fill('purchase'));
    await shop.world.useCases.recordFeedback([{ userId: byFeedback, itemId: 'war-1', count: 10 }]);
    expect((await slate(byEvents)).nodes).toEqual((await slate(byFeedback)).nodes);
  });

  it('obeys a change to what excludes at once, for past events too', async () => {
    const user = await regular();
    const [viewed, bought] = idsOf(await slate(user));
    await send(user, viewed, 'view', { type: 'purchase', itemId: bought });
    await shop.build(user);
    const changed = shop.world.another({
      events: { types: { view: { excludes: true }, purchase: { excludes: false } } },
    });
    const ask = (userId: string) => changed.useCases.recommendations({ userId, keep: [] });
    const pinned = await changed.useCases.recommendations({ userId: user, keep: [viewed, bought] });
    expect([viewed, bought].map((id) => idsOf(pinned).includes(id))).toEqual([false, true]);
    expect((await ask(user)).source).toBe('LIVE');
    expect(await queuedUsers(shop.world.database)).toEqual([user]);
    await shop.build(user, changed.engine);
    expect((await ask(user)).source).toBe('SUMMARY');
    expect((await ask('viewer-1')).source).toBe('SUMMARY');
  });
});

it('trains on one strength for each item: the sum of the weights, unless feedback says otherwise', async () => {
  const user = 'zz-last';
  const { database, useCases, engine } = shop.world;
  await send(user, 'war-1', { type: 'view', at: daysAgo(5) });
  await send(user, 'war-2', { type: 'play', quantity: 100, at: daysAgo(4) });
  await send(user, 'war-3', { type: 'skip', quantity: 5, at: daysAgo(3) });
  await send(user, 'war-4', 'purchase', 'refund', 'impression');
  await send(user, 'war-5', 'play');
  await useCases.recordFeedback([{ userId: user, itemId: 'war-5', rating: 0 }]);
  await database.query(`delete from understudy.users where id > $1`, [user]);
  const strengthsUnder = async (config) => {
    const { offsets, strengths } = (await readTrainingData(database, config)).interactions;
    return [...strengths.subarray(offsets.at(-2))];
  };
  expect(await strengthsUnder(engine.config)).toEqual([Math.fround(0.3), 2, -1, -1]);
  const reweighed = parseConfig({ events: { types: { view: { weight: 10 }, play: { weight: 0 } } } });
  expect(await strengthsUnder(reweighed)).toEqual([1.5, -1]);
});

describe('a worker', () => {
  it("rebuilds for a busy user's first view at once, and for all the next in one go", async () => {
    const { database } = shop.world;
    const user = await regular();
    const tick = async (gapSeconds: number) => {
      await database.query('delete from understudy.jobs');
      await queueTaughtUsers(database, gapSeconds);
      return (await queuedUsers(database)).includes(user);
    };
    await send(user, 'war-1', 'impression');
    const rebuilds = [await tick(600)];
    for (let n = 0; n < 3; n++) {
      await send(user, 'war-1', 'view');
      rebuilds.push(await tick(600));
    }
    rebuilds.push(await tick(0), await tick(0));
    expect(rebuilds).toEqual([false, true, false, false, true, false]);
  });

  it('drops old raw events, and keeps what they taught, what they exclude and their ids', async () => {
    const { database, engine } = shop.world;
    const user = newUser();
    const old = ['purchase', 'impression'].map((type) => ({ type, id: `old ${type}`, at: daysAgo(91) }));
    await send(user, 'war-1', ...old, { type: 'view', id: 'recent', at: daysAgo(89) });
    const before = await slate(user);
    const kept = () =>
      database.prisma.event.findMany({ where: { id: { in: ['recent', ...old.map(({ id }) => id)] } } });
    const worker = await startWorker(engine, { logger: silentLogger });
    try {
      await eventually(async () => expect(await kept()).toMatchObject([{ id: 'recent' }]));
      await eventually(async () => expect((await slate(user)).source).toBe('SUMMARY'));
    } finally {
      await worker.stop();
    }
    expect(idsOf(await slate(user, { keep: ['war-1'] }))).toEqual(idsOf(before));
    expect(await send(user, 'war-1', old[0])).toBe(0);
    expect(await totals(user)).toEqual({ 'war-1 purchase': 1, 'war-1 view': 1 });
  });
});

describe('feedback that is dated in 2099', () => {
  const ahead = { itemId: 'war-1', rating: 1, at: new Date('2099-01-01') };
  it.each([
    ['with no date', undefined],
    ['with its true date', new Date('2019-01-01')],
  ])('is corrected %s, later or in the same batch', async (_, at) => {
    const { useCases } = shop.world;
    const [one, two] = [newUser(), newUser()];
    const corrected = { ...ahead, rating: 5, at };
    for (const entry of [ahead, corrected]) await useCases.recordFeedback([{ ...entry, userId: one }]);
    await useCases.recordFeedback([ahead, corrected].map((entry) => ({ ...entry, userId: two })));
    for (const userId of [one, two]) {
      const [stored] = (await useCases.feedback({ userId })).nodes;
      expect([stored.rating, stored.at.getTime() < Date.now() + 60_000]).toEqual([5, true]);
    }
  });
});

it.each([
  [{ events: { types: { impression: { weight: 1 } } } }, /events.types.impression.*cannot be changed/],
  [
    { events: { types: { unlike: { undoes: 'love' } } } },
    /events.types.unlike.*must undo a type that exists/,
  ],
  [{ events: { types: { refund: { weight: -1 } } } }, /events.types.refund.*no weight/],
  [{ events: { types: { 'a b': {} } } }, /events.types.a b.*must be named/],
  [{ events: { keepDays: 0 } }, /events.keepDays/],
  [{ slate: { rest: { after: 0, days: 7 } } }, /slate.rest.after/],
  [{ slates: { a: { rankBy: 'price' } } }, /slates.a.rankBy/],
  [
    { experiments: { default: { variants: { default: 1, home: 1 } } } },
    /experiments.default.*"home", which is no slate/,
  ],
  [
    { slates: { a: {} }, experiments: { b: { variants: { default: 1, a: 1 } } } },
    /experiments.b.*"b", which is no slate/,
  ],
  [{ experiments: { default: { variants: { default: 1 } } } }, /experiments.default.*2 to 20/],
])('refuses the configuration %j', (config, message) => {
  expect(() => parseConfig(config)).toThrow(message);
});
