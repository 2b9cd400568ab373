import { beforeAll, expect, it, jest } from '@jest/globals';
import seedrandom from 'seedrandom';
import { parseConfig } from '../../src/base/config.js';
import { parseFilter } from '../../src/base/filters/parseFilter.js';
import { loadParts, modelOf } from '../../src/model/index.js';
import { buildLiveSummary, buildSummary } from '../../src/slate/buildSummary.js';
import { CatalogueIndex } from '../../src/slate/catalogue/CatalogueIndex.js';
import { ModelRows } from '../../src/slate/catalogue/ModelRows.js';
import { chooseSimilar } from '../../src/slate/chooseSimilar.js';
import { chooseSlate } from '../../src/slate/chooseSlate.js';
import { Eligibility } from '../../src/slate/deletions/Eligibility.js';
import { SlateRules } from '../../src/slate/matroid/SlateRules.js';
import { indexOptionsOf } from '../../src/slate/NamedSlate.js';
import { Boosts } from '../../src/slate/objective/boosts.js';
import { searchCatalogue } from '../../src/slate/searchCatalogue.js';
import { solveWholeCatalogue } from '../../src/slate/solveWholeCatalogue.js';
import { shortlistOf } from '../../src/slate/summary/shortlistOf.js';
import { encode, events, item, range } from '../model/fixtures.js';

const [ITEMS, GENRES, MINUTE] = [9_000, 6, 60_000];
const config = parseConfig({ attributes: { price: 'number', family: 'text', since: 'time' } });
const contentOf = (n) =>
  item({ title: `w${n % 97} w${n % 89}`, genres: [`g${genreOf(n)}`], tags: [`t${n % 11}`] });
// The last genre is small, and has few popular items.
const genreOf = (n) => (n % 400 === 399 ? GENRES : 1 + (n % (GENRES - 1)));
let parts;

beforeAll(async () => {
  const random = seedrandom('likes');
  const likesOf = (user) => range(12).map(() => 11 * (Math.floor(600 ** random()) - 1) + (user % 11));
  const users = range(900).map((user) => [...new Set(likesOf(user))]);
  const bytes = await encode(range(ITEMS).map(contentOf), users);
  parts = await loadParts(bytes.length, [bytes], { shared: true });
});

function createCatalogue(seed) {
  const random = seedrandom(seed);
  const below = (count) => Math.floor(random() * count);
  const index = new CatalogueIndex(indexOptionsOf(config));
  for (let key = 1; key <= GENRES; key++) index.addGenre({ key, name: `g${key}`, folded: `g${key}` });
  const rows = new ModelRows(
    index,
    modelOf(parts),
    Int32Array.from(range(ITEMS), (row) => row + 1),
  );
  let revision = 0;
  const put = (key, genre, hidden = false) =>
    index.put({
      ...{
        key,
        id: `${key}`,
        revision: ++revision,
        contentRevision: revision,
        hidden,
        deleted: false,
        tags: null,
      },
      ...{ primaryGenreKey: genre, genreKeys: key % 3 ? `${genre}` : `${genre},${1 + (genre % GENRES)}` },
      attributes: [below(100), `f${below(300)}`, new Date(below(3_000) * MINUTE).toISOString()],
    });
  for (let row = 0; row < ITEMS; row++) put(row + 1, genreOf(row));
  /** Items are added, hidden, given other attributes and genres, and some of them other content. */
  const change = () => {
    for (let n = 0; n < 60; n++) {
      const key = n < 20 ? index.lastKey + 1 : 1 + below(n % 2 ? 300 : index.lastKey);
      put(key, 1 + below(GENRES), n % 10 === 9);
      if (n < 40) rows.put(key, contentOf(below(ITEMS)));
    }
  };
  const profile = () =>
    rows.model.profile(
      events(
        range(below(9)).map(() => [below(random() < 0.7 ? 400 : rows.model.size), [1, 1, 2, -1][below(4)]]),
      ),
    );
  return { index, rows, change, profile, pick: (...options) => options[below(options.length)] };
}

function everyScore(model, profile) {
  let all;
  model.scoreAll([profile], (_, relevance) => (all = relevance));
  return all;
}

it('bounds the relevance of every row of a block, also of rows that are new or have changed', () => {
  const { rows, change, profile } = createCatalogue('bounds');
  const { model } = rows;
  for (let round = 0; round < 30; round++) {
    const user = profile();
    const [relevance, scan] = [everyScore(model, user), model.scan(user)];
    for (const row of scan.apart) relevance[row] = 0;
    for (const least of [-1, 0, 1e-40, 0.01, 0.3, scan.boundOf(round % model.blocks.length), 1, Infinity]) {
      const beaten = model.blocks.filter((block, n) =>
        block.some((row) => relevance[row] > scan.boundOf(n, least)),
      );
      expect(beaten).toEqual([]);
      // Where the bound matters it is as tight as ever.
      const reaching = (boundOf) => model.blocks.map((_, n) => (boundOf(n) < least ? null : boundOf(n)));
      expect(reaching((n) => scan.boundOf(n, least))).toEqual(reaching((n) => scan.boundOf(n)));
    }
    change();
  }
  const listed = model.blocks.flatMap((block) => [...block]).filter((row) => row >= 0);
  expect(listed.sort((a, b) => a - b).join()).toBe(range(model.size).join());
});

it('lists just what sorting every score would, under filters, boosts and families, while the catalogue moves', () => {
  const { index, rows, change, profile, pick } = createCatalogue('lists');
  for (let round = 0; round < 60; round++) {
    const now = 40 * MINUTE + round * 40_000;
    const parse = (where) => parseFilter(where, config.attributes);
    const filter = parse(
      pick(
        {},
        { price: { lt: 50 } },
        { price: { lt: 2 } },
        { since: { lt: '-0h' } },
        { since: { gt: '+48h' } },
      ),
    );
    const boosts = pick(
      undefined,
      new Boosts([{ filter: parse({ price: { lt: 30 } }), by: pick(0.1, 40) }], index.attributes, now),
    );
    const shape = {
      ...config.slate,
      multiGenre: pick('primary', 'any'),
      distinctBy: pick(null, null, 'family'),
    };
    const rules = SlateRules.of(index, shape);
    const eligibility = new Eligibility(index, now).bar(range(30)).require(filter);
    const user = profile();
    const { keys } = shortlistOf({ rows, profile: user, eligibility, boosts }, rules, { depthOf: () => 8 });

    const relevance = everyScore(rows.model, user);
    boosts?.apply(relevance, rows.keys);
    const ranked = range(relevance.length)
      .filter((row) => eligibility.allows(rows.keys[row]))
      .sort((a, b) => relevance[b] - relevance[a] || a - b)
      .map((row) => rows.keys[row]);
    const wanted = range(GENRES).flatMap((n) => {
      const families = new Set();
      const isWanted = (key) => families.size < 8 && families.add(rules.families?.codeOf(key) ?? key);
      return ranked.filter((key) => rules.slots.slotsOf(key).includes(n + 1) && isWanted(key));
    });
    expect([...keys]).toEqual([...new Set(wanted)].sort((a, b) => a - b));
    if (round % 3 === 0) change();
  }
});

it('builds the summary that scoring every item gives, and skips blocks to do so', () => {
  const { index, rows, profile } = createCatalogue('summaries');
  const { model } = rows;
  const rules = SlateRules.of(index, { ...config.slate, genreCaps: { [`g${GENRES}`]: 0 } });
  const scan = model.scan.bind(model);
  let scored = 0;
  jest.spyOn(model, 'scan').mockImplementation((user) => {
    const own = scan(user);
    return { ...own, score: (block, bar) => (scored++, own.score(block, bar)) };
  });
  for (let round = 0; round < 10; round++) {
    const user = {
      rows,
      userId: 'u',
      profile: profile(),
      personal: true,
      eligibility: new Eligibility(index),
    };
    const whole = buildSummary({ ...user, relevance: everyScore(model, user.profile) }, rules, config);
    expect(buildSummary(user, rules, config)).toEqual({
      ...whole,
      items: { ...whole.items, topicWeightsOf: expect.any(Function) },
    });
  }
  expect(scored).toBeGreaterThan(0);
  expect(scored).toBeLessThan(0.8 * 10 * model.blocks.length);
});

it('leaves out only what could not be picked, and proves no more than is true when it skips by estimates', () => {
  const { index, rows, change, profile, pick } = createCatalogue('answers');
  const scan = rows.model.scan.bind(rows.model);
  // Estimates that are far too low, so that the slate suffers.
  jest
    .spyOn(rows.model, 'scan')
    .mockImplementation((user, isEstimated) =>
      isEstimated ? { ...scan(user, true), apart: new Int32Array(), boundOf: () => 1e-30 } : scan(user),
    );
  const shares = range(24).map((round) => {
    if (round % 4 === 0) change();
    const rules = SlateRules.of(index, {
      ...config.slate,
      perGenre: pick(1, 2),
      multiGenre: pick('primary', 'any'),
    });
    const eligibility = new Eligibility(index);
    const scored = { rows, userId: 'u', profile: profile(), personal: true, eligibility };
    const request = { rules, eligibility, keep: [], userId: 'u' };
    const answer = (isEstimated) => searchCatalogue(scored, request, config, { rows, keys: [] }, isEstimated);
    const { best } = solveWholeCatalogue(scored, rules, config, []);
    const deep = chooseSlate(buildLiveSummary(scored, rules, config, { depth: 20 }), request, config);
    expect(answer(false).choices).toMatchObject(deep.choices.map(({ key, gain }) => ({ key, gain })));
    expect(deep.value / best).toBeGreaterThan(0.99);
    const { value, provenRatio, choices } = answer(true);
    expect(choices).toHaveLength(rules.rank);
    expect(provenRatio()).toBeLessThanOrEqual(value / best + 1e-9);
    expect(provenRatio()).toBeGreaterThan((0.9 * value) / best);
    return value / best;
  });
  expect(Math.min(...shares)).toBeLessThan(0.9);
});

it('finds most similar items in a fifth of the blocks, a late twin among them, and fills the list under any filter', () => {
  const { index, rows, change } = createCatalogue('similar');
  const similar = (key, compared, where = {}) =>
    chooseSimilar(rows, key, new Eligibility(index).require(parseFilter(where, config.attributes)), {
      first: 10,
      compared,
    }).map(({ key }) => key);
  const found = range(40).flatMap((n) =>
    similar(1 + 211 * n, ITEMS / 5).filter((key) => similar(1 + 211 * n, Infinity).includes(key)),
  );
  expect(found.length).toBeGreaterThan(0.85 * 400);
  for (const price of [1, 5]) expect(similar(7, 1, { price: { lt: price } })).toHaveLength(10);
  change();
  rows.put(ITEMS + 1, contentOf(8_000));
  expect(similar(8_001, 1)[0]).toBe(ITEMS + 1);
});

it('lets threads share the trained rows, while each places its own', () => {
  const [first, second] = [createCatalogue('first'), createCatalogue('second')];
  const user = second.rows.model.profile(events([3, 14]));
  const before = everyScore(second.rows.model, user).join();
  first.change();
  expect(everyScore(second.rows.model, user).join()).toBe(before);
  const changed = everyScore(first.rows.model, user).join();
  second.change();
  expect(everyScore(first.rows.model, user).join()).toBe(changed);
  expect(changed.slice(0, before.length)).not.toBe(before);
});
