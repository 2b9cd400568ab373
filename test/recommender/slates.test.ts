import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { answerLike, expectOnePerGenre, genresOf, idsOf, statementsOf } from '../support/slates.js';
import { createWorld, GENRES, itemId, themeOf, THEMES, type World } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await createWorld();
  await world.rebuild();
});
afterAll(() => world.close());

const ratedBy = async (userId: string) =>
  (await world.useCases.feedback({ userId, first: 100 })).nodes.map(({ item }) => item.id);

describe('a slate', () => {
  it('comes from the summary for every user: full, one per genre, unrated and to their taste', async () => {
    for (const [n, userId] of world.userIds.entries()) {
      const slate = await world.useCases.recommendations({ userId });
      expect(slate.source).toBe('SUMMARY');
      expectOnePerGenre(slate, GENRES.length);
      const rated = await ratedBy(userId);
      expect(idsOf(slate).filter((id) => rated.includes(id))).toEqual([]);
      const toTaste = idsOf(slate).filter((id) => themeOf(id) === THEMES[n % THEMES.length]);
      expect(toTaste.length).toBeGreaterThanOrEqual(9);
    }
  });

  it('is in order of falling gain, and its gains add up to its value', async () => {
    const { nodes, value } = await world.useCases.recommendations({ userId: 'viewer-1' });
    const gains = nodes.map(({ gain }) => gain);
    expect(gains).toEqual(gains.toSorted((a, b) => b - a));
    expect(gains.reduce((a, b) => a + b)).toBeCloseTo(value, 10);
    expect(nodes[0].gain).toBe(nodes[0].relevance);
    expect(nodes.some(({ gain, relevance }) => gain < relevance)).toBe(true);
  });

  it('explains its items by ones that the user liked', async () => {
    const { nodes } = await world.useCases.feedback({ userId: 'viewer-2', first: 100 });
    const liked = nodes.filter(({ rating }) => rating === 5).map(({ item }) => item.id);
    const slate = await world.useCases.recommendations({ userId: 'viewer-2' });
    for (const { because } of slate.nodes) expect(liked).toContain(because?.id);
  });

  it('is popular for a stranger and for a visitor', async () => {
    const stranger = await world.useCases.recommendations({ userId: 'never seen' });
    expect(stranger.source).toBe('POPULAR');
    expectOnePerGenre(stranger, GENRES.length);
    expect(idsOf(stranger).filter((id) => Number(id.split('-').at(-1)) < 12).length).toBeGreaterThanOrEqual(
      10,
    );
    expect(await world.useCases.recommendations()).toEqual(answerLike(stranger));
  });

  it('is the same after a restart, and from a second database with the same data', async () => {
    const twin = await createWorld();
    await twin.rebuild();
    for (const userId of world.userIds.slice(0, 8)) {
      const slate = await world.useCases.recommendations({ userId });
      expect(await world.another().useCases.recommendations({ userId })).toEqual(answerLike(slate));
      expect(await twin.useCases.recommendations({ userId })).toEqual(answerLike(slate));
    }
    await twin.close();
  });
});

describe('the arguments', () => {
  const userId = 'viewer-3';

  it('first cuts the slate short', async () => {
    const whole = idsOf(await world.useCases.recommendations({ userId }));
    for (const first of [0, 1, 5, 500]) {
      expect(idsOf(await world.useCases.recommendations({ userId, first }))).toEqual(whole.slice(0, first));
    }
  });

  it('genres fills only those slots, in any spelling', async () => {
    const slate = await world.useCases.recommendations({ userId, genres: [' sci-fi', 'WAR', 'Unheard of'] });
    expect(genresOf(slate).sort()).toEqual(['Sci-Fi', 'War']);
    expect(slate.source).toBe('SUMMARY');
  });

  it('exclude leaves items out of this answer only', async () => {
    const before = await world.useCases.recommendations({ userId });
    const slate = await world.useCases.recommendations({ userId, exclude: [...idsOf(before), 'no such id'] });
    expectOnePerGenre(slate, GENRES.length);
    expect(idsOf(slate).filter((id) => idsOf(before).includes(id))).toEqual([]);
    expect(await world.useCases.recommendations({ userId })).toEqual(answerLike(before));
  });

  it('keep pins items, even poor ones that the summary lacks', async () => {
    const keep = [itemId('War', 44), itemId('Drama', 45), itemId('Crime', 46)];
    const slate = await world.useCases.recommendations({ userId, keep });
    expectOnePerGenre(slate, GENRES.length);
    expect(idsOf(slate)).toEqual(expect.arrayContaining(keep));
    expect(slate.source).toBe('SUMMARY');
    expect(idsOf(await world.useCases.recommendations({ keep, first: 3 })).sort()).toEqual(keep.toSorted());
  });

  it('keep never overrules eligibility or the genre caps', async () => {
    const [rated] = await ratedBy(userId);
    const keep = [rated, 'war-44', 'war-45', 'drama-45'];
    const slate = await world.useCases.recommendations({ userId, keep, exclude: ['drama-45'] });
    expectOnePerGenre(slate, GENRES.length);
    expect(idsOf(slate).filter((id) => keep.includes(id))).toEqual([expect.stringMatching(/^war-4[45]$/)]);
  });

  it.each(['viewer-4', null])('after pages %s through every eligible item, once each', async (userId) => {
    const seen: string[] = [];
    for (let after: string | null = null, more = true; more;) {
      const page = await world.useCases.recommendations({ userId, after });
      expect(page.nodes.length).toBeGreaterThan(0);
      expect(new Set(genresOf(page)).size).toBe(page.nodes.length);
      seen.push(...idsOf(page));
      ({ endCursor: after, hasNextPage: more } = page.pageInfo);
    }
    expect(new Set(seen).size).toBe(seen.length);
    expect(seen).toHaveLength(GENRES.length * 48 - (userId ? (await ratedBy(userId)).length : 0));
  });

  it('after honours a mark made between pages', async () => {
    const userId = 'viewer-5';
    const { endCursor: after } = (await world.useCases.recommendations({ userId })).pageInfo;
    const [next] = idsOf(await world.useCases.recommendations({ userId, after }));
    await world.useCases.markSeen({ userId, itemId: next });
    expect(idsOf(await world.useCases.recommendations({ userId, after }))).not.toContain(next);
  });
});

it('lends threads the model that it serves, and reads it again once they have claimed much of its memory', async () => {
  const { engine, useCases } = world.another();
  const ask = () => useCases.recommendations({ userId: 'viewer-3', likedItemIds: ['war-1'] });
  const before = await ask();
  const { model } = engine.copies;
  const shared = await model.share(1, true);
  expect(await statementsOf(async () => expect(await model.share(1, true)).toBe(shared))).toEqual([]);
  shared.loaded.memory.grow(2_100);
  expect(await model.share(1, false)).toBe(shared);
  const again = await model.share(1, true);
  expect([again.fingerprint, again.loaded === shared.loaded]).toEqual([shared.fingerprint, false]);
  expect(await ask()).toEqual(answerLike(before));
});

describe('the cost of a query', () => {
  it('is one statement when warm, and two when the titles are cold, however large the slate', async () => {
    for (const perGenre of [1, 5]) {
      const { useCases, buildAll } = world.another({ slate: { perGenre, size: perGenre * GENRES.length } });
      await buildAll();
      await useCases.summary('viewer-6');
      const ask = async () => {
        const slate = await useCases.recommendations({ userId: 'viewer-6', exclude: ['war-1'] });
        expect([slate.source, slate.nodes.length]).toEqual(['SUMMARY', perGenre * GENRES.length]);
      };
      expect(await statementsOf(ask)).toHaveLength(2);
      expect(await statementsOf(ask)).toHaveLength(1);
    }
    await world.buildAll();
  });

  it('is shared by those that come together, and each gets its own answer', async () => {
    const { useCases } = world;
    const requests = [...world.userIds.slice(0, 6), 'never seen', null, 'viewer-1'].map((userId) => ({
      userId,
    }));
    const alone = [];
    for (const request of requests) alone.push(answerLike(await useCases.recommendations(request)));
    const ask = async (many) => {
      const slates = await Promise.all(many.map((request) => useCases.recommendations(request)));
      expect(slates).toEqual(many.map((request) => alone[requests.indexOf(request)]));
    };
    expect(await statementsOf(() => ask(requests))).toHaveLength(1);
    expect(await statementsOf(() => ask(Array(5).fill(requests).flat()))).toHaveLength(2);
  });

  it("includes the user's history, when it is live, only after that or one of its items has changed", async () => {
    const { useCases } = world.another();
    const userId = 'returning';
    const liked = { id: 'liked', title: 'Liked', genres: ['War'], tags: ['space'] };
    await useCases.upsertCatalogueItems([liked]);
    const ask = (server = useCases) => server.recommendations({ userId });
    let before = await ask();
    let first: string;
    for (const change of [
      () => useCases.recordFeedback([{ userId, itemId: liked.id }]),
      () => useCases.markSeen({ userId, itemId: (first = idsOf(before)[0]) }),
      () => useCases.removeMark({ userId, itemId: first }),
      () => useCases.upsertCatalogueItems([{ ...liked, tags: ['ghosts'] }]),
      () => useCases.recordEvents([{ userId, itemId: idsOf(before)[0], type: 'purchase' }]),
      () => useCases.removeFeedback({ userId, itemId: liked.id }),
    ]) {
      await change();
      const slate = await ask();
      expect(slate.source).toBe('LIVE');
      expect(slate.nodes).not.toEqual(before.nodes);
      expect(await ask(world.another().useCases)).toEqual(answerLike((before = slate)));
      expect(await statementsOf(ask)).toHaveLength(1);
    }
    await useCases.forgetUser(userId);
    await useCases.deleteCatalogueItems([liked.id]);
    await world.buildAll();
  });

  it('does not include the catalogue or the model: a warm query goes on when they cannot be scanned', async () => {
    const { useCases } = world.another();
    const before = await useCases.recommendations({ userId: 'viewer-7' });
    await world.database.query('alter table understudy.model_chunks rename to gone');
    await world.database.query('alter table understudy.items rename title to gone');
    try {
      expect(await useCases.recommendations({ userId: 'viewer-7' })).toEqual(answerLike(before));
    } finally {
      await world.database.query('alter table understudy.gone rename to model_chunks');
      await world.database.query('alter table understudy.items rename gone to title');
    }
  });
});
