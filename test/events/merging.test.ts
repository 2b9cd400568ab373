import { describe, expect, it } from '@jest/globals';
import { pruneEvents } from '../../src/store/events/pruneEvents.js';
import { eventually } from '../support/eventually.js';
import { idsOf, queuedUsers } from '../support/slates.js';
import { daysAgo, hoursAgo, useShop } from './shop.js';

const shop = useShop({ slate: { rest: { after: 1, days: 7 } } });
const { send, slate, totals, newUser, regular } = shop;
const merge = (from: string, into: string) => shop.world.useCases.mergeUsers({ from, into });
const reported = async () => {
  const [{ users, clicks }] = await shop.world.useCases.slatePerformance();
  return { users, clicks };
};

/** The tables that have a row about the user. */
async function tracesOf(key: number) {
  const { database } = shop.world;
  const tables = await database.query<{ name: string }>(
    `select table_name as name from information_schema.columns
     where table_schema = 'understudy' and column_name = 'user_key' order by 1`,
  );
  const traces: string[] = [];
  for (const { name } of tables) {
    const rows = await database.query(`select from understudy.${name} where user_key = $1`, [key]);
    if (rows.length > 0) traces.push(name);
  }
  return traces;
}

/** A user with a row in every table about users. */
async function userWithEverything() {
  const { database, useCases } = shop.world;
  const [userId, guest] = [await regular(), newUser()];
  await send(guest, 'war-5', { type: 'view', id: 'early' });
  await merge(guest, userId);
  const { id: slateId } = await slate(userId);
  await send(userId, 'war-6', { type: 'impression', slateId });
  await reported();
  await send(userId, 'war-7', { type: 'click', slateId });
  await useCases.markSeen({ userId, itemId: 'war-8' });
  await shop.build(userId);
  const { key } = await database.prisma.user.findUniqueOrThrow({ where: { id: userId } });
  expect(await tracesOf(key)).toHaveLength(12);
  return { userId, key };
}

describe('mergeUsers', () => {
  it("gives the user the guest's marks, feedback, events and rests, in their very next slate", async () => {
    const { useCases, database } = shop.world;
    const [guest, user] = [newUser(), await regular()];
    const taken = idsOf(await slate(user)).slice(0, 4);
    await useCases.markSeen({ userId: guest, itemId: taken[0] });
    await useCases.recordFeedback([{ userId: guest, itemId: taken[1] }]);
    await send(guest, taken[2], 'purchase', { type: 'impression', itemId: taken[3] });
    await send(user, taken[2], 'view', { type: 'play', itemId: 'war-1' });
    await send(guest, 'war-1', 'play');
    expect(await merge(guest, user)).toBe(true);
    expect(idsOf(await slate(user, { keep: taken })).filter((id) => taken.includes(id))).toEqual([]);
    expect(await totals(user)).toEqual({
      [`${taken[2]} purchase`]: 1,
      [`${taken[2]} view`]: 1,
      'war-1 play': 2,
    });
    expect(await queuedUsers(database)).toEqual([user]);
    expect(await merge(guest, user)).toBe(false);
  });

  it.each([
    ['ends a rest for a later response', 5, 1, false],
    ['keeps a rest that began after a response', 1, 5, true],
  ])('%s under the other name', async (_, shownAgo, viewedAgo, rests) => {
    for (const guestIgnored of [true, false]) {
      const [guest, user] = [newUser(), newUser()];
      await send(guestIgnored ? guest : user, 'war-1', { type: 'impression', at: hoursAgo(shownAgo) });
      await send(guestIgnored ? user : guest, 'war-1', { type: 'view', at: hoursAgo(viewedAgo) });
      await merge(guest, user);
      expect(idsOf(await slate(user, { keep: ['war-1'] })).includes('war-1')).toBe(!rests);
    }
  });

  it("keeps the ids of a guest's impressions only as long as the impressions", async () => {
    const [guest, user, last] = [newUser(), newUser(), newUser()];
    const old = { type: 'impression', id: 'old impression', at: daysAgo(100) };
    await send(
      guest,
      'war-1',
      old,
      { type: 'impression', id: 'new' },
      { ...old, type: 'view', id: 'old view' },
    );
    await merge(guest, user);
    await merge(user, last);
    await pruneEvents(shop.world.database, 90);
    const kept = await shop.world.database.query(
      'select distinct id from understudy.event_receipts where sender_id = any($1) order by id',
      [[guest, user, last]],
    );
    expect(kept).toEqual([{ id: 'new' }, { id: 'old view' }]);
  });

  it('keeps the later feedback and the stronger mark', async () => {
    const { useCases } = shop.world;
    const [guest, userId] = [newUser(), newUser()];
    await useCases.recordFeedback([
      { userId: guest, itemId: 'war-1', rating: 5, at: hoursAgo(1) },
      { userId, itemId: 'war-1', rating: 1, count: 3, at: hoursAgo(5) },
      { userId: guest, itemId: 'war-2', rating: 5, at: hoursAgo(6) },
      { userId, itemId: 'war-2', rating: 2, at: hoursAgo(2) },
      { userId: guest, itemId: 'war-3', rating: 5, at: new Date('2099-01-01') },
      { userId, itemId: 'war-3', rating: 3, at: hoursAgo(3) },
    ]);
    for (const [stronger, weaker, itemId] of [
      [guest, userId, 'war-4'],
      [userId, guest, 'war-5'],
    ]) {
      await useCases.markInappropriate({ userId: stronger, itemId });
      await useCases.markSeen({ userId: weaker, itemId });
    }
    await merge(guest, userId);
    expect((await useCases.feedback({ userId })).nodes).toMatchObject([
      { rating: 5, count: 3 },
      { rating: 2 },
      { rating: 3 },
    ]);
    expect((await useCases.marks({ userId })).nodes.map(({ kind }) => kind)).toEqual([
      'INAPPROPRIATE',
      'INAPPROPRIATE',
    ]);
  });

  it.each([
    [['War'], ['Drama']],
    [['War'], []],
    [[], ['Drama']],
  ])('keeps both standing filters, against %j and %j', async (...banned) => {
    const users = [newUser(), newUser()];
    for (const [n, userId] of users.entries()) {
      await send(userId, 'war-1', 'view');
      if (banned[n].length > 0)
        await shop.world.useCases.restrictUser({ userId, where: { primaryGenre: { notIn: banned[n] } } });
    }
    await merge(users[0], users[1]);
    const genres = (await slate(users[1])).nodes.map(({ genre }) => genre);
    expect(['War', 'Drama'].filter((genre) => !genres.includes(genre))).toEqual(banned.flat());
  });

  it('counts an event once when its retry comes before or after the merge, under either name', async () => {
    const [guest, user, last] = [newUser(), newUser(), newUser()];
    const before = await reported();
    const click = { type: 'click', id: 'once', slateId: (await slate(guest)).id };
    const pruned = { type: 'purchase', id: 'long ago', at: daysAgo(100) };
    await send(guest, 'war-1', click, pruned);
    await pruneEvents(shop.world.database, 90);
    await send(user, 'war-1', click);
    await merge(guest, user);
    for (const name of [guest, user]) expect(await send(name, 'war-1', click, pruned)).toBe(0);
    await merge(user, last);
    for (const name of [guest, user, last]) expect(await send(name, 'war-1', click, pruned)).toBe(0);
    expect(await totals(last)).toEqual({ 'war-1 click': 1, 'war-1 purchase': 1 });
    expect(await reported()).toEqual({ users: before.users + 1, clicks: before.clicks + 1 });
  });

  it('keeps two different events that share an id', async () => {
    const [guest, user] = [newUser(), newUser()];
    await send(guest, 'war-1', { type: 'play', id: '1' });
    await send(user, 'war-2', { type: 'play', id: '1' });
    await merge(guest, user);
    expect(await totals(user)).toEqual({ 'war-1 play': 1, 'war-2 play': 1 });
  });

  it("makes two users of the report one, and the guest's slates the user's", async () => {
    const [guest, user] = [newUser(), newUser()];
    const before = await reported();
    const ofGuest = { type: 'click', slateId: (await slate(guest)).id };
    await send(guest, 'war-1', ofGuest);
    await send(user, 'war-1', { type: 'click', slateId: (await slate(user)).id });
    expect(await reported()).toEqual({ users: before.users + 2, clicks: before.clicks + 2 });
    await merge(guest, user);
    await send(user, 'war-1', ofGuest);
    expect(await reported()).toEqual({ users: before.users + 1, clicks: before.clicks + 3 });
  });

  it('loses nothing when merges in both directions race with events and builds', async () => {
    const [a, b] = [await regular(), await regular()];
    for (let round = 0; round < 8; round++) {
      await Promise.all([
        merge(a, b),
        send(a, 'war-1', 'play'),
        merge(b, a),
        send(b, 'war-1', 'play'),
        shop.world.buildAll(),
      ]);
    }
    await merge(a, b);
    expect(await totals(b)).toEqual({ 'war-1 play': 16 });
  });

  it('is not undone by a late retry of the guest', async () => {
    const [guest, user] = [newUser(), newUser()];
    const play = () => send(guest, 'war-1', { type: 'play', id: 'once' });
    expect([await play(), await merge(guest, user), await play(), await merge(guest, user)]).toEqual([
      1,
      true,
      0,
      false,
    ]);
  });

  it('starts again when Postgres ends it to break a deadlock', async () => {
    const { database } = shop.world;
    const [first, second] = [await regular(), await regular()].sort();
    await send(first, 'war-1', 'play');
    let merging: Promise<boolean>;
    await database.transaction(async (tx) => {
      const lock = (id: string) => tx.query('select from understudy.users where id = $1 for update', [id]);
      await lock(second);
      merging = merge(first, second);
      const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
      await eventually(async () => expect(await database.query(waiting)).toHaveLength(1));
      await lock(first);
    });
    expect(await merging).toBe(true);
    expect(await totals(second)).toEqual({ 'war-1 play': 1 });
  });

  it('creates the user if need be, but not for a guest of whom nothing is stored, and refuses one id twice', async () => {
    const [guest, user] = [newUser(), newUser()];
    expect(await merge(guest, user)).toBe(false);
    expect(await shop.world.useCases.forgetUser(user)).toBe(false);
    await send(guest, 'war-1', 'view');
    await expect(merge(guest, guest)).rejects.toThrow(/from and into are both/);
    await merge(guest, user);
    expect(await totals(user)).toEqual({ 'war-1 view': 1 });
  });

  it('leaves no row about the guest', async () => {
    const { userId, key } = await userWithEverything();
    await merge(userId, newUser());
    expect(await tracesOf(key)).toEqual([]);
  });
});

describe('forgetUser', () => {
  it('leaves no row about the user, and takes their share out of the report', async () => {
    const before = await reported();
    const { userId, key } = await userWithEverything();
    await shop.world.useCases.forgetUser(userId);
    expect(await tracesOf(key)).toEqual([]);
    expect(await reported()).toEqual(before);
  });

  it('erases the impressions of a user who keeps their filter', async () => {
    const { useCases } = shop.world;
    const userId = newUser();
    await useCases.restrictUser({ userId, where: { primaryGenre: 'War' } });
    await send(userId, 'war-1', { type: 'impression', id: 'seen' });
    expect(await useCases.forgetUser(userId, { keepFilter: true })).toBe(true);
    expect(await send(userId, 'war-1', { type: 'impression', id: 'seen' })).toBe(1);
  });
});
