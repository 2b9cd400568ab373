import { beforeAll, describe, expect, it } from '@jest/globals';
import seedrandom from 'seedrandom';
import { bestRows } from '../../src/model/index.js';
import { loadModel } from '../../src/model/loadModel.js';
import {
  best,
  checkerboard,
  encode,
  events,
  inTurn,
  nameless,
  range,
  relevanceOf,
  shuffled,
  trained,
} from './fixtures.js';

const groupsOf = (rows) => rows.map((row) => row % 4);

describe('on a checkerboard of users and items', () => {
  const users = checkerboard();
  let model;
  beforeAll(async () => {
    model = await trained(nameless(80), users);
  });

  it('gives every user exactly the withheld cells of their own colour', () => {
    users.forEach((likes, user) => expect(groupsOf(best(model, likes, 8))).toEqual(Array(8).fill(user % 4)));
  });

  it('personalises a new user from their first like', () => {
    expect(groupsOf(best(model, [6], 19))).toEqual(Array(19).fill(2));
    expect(model.profile(events([6]))).toMatchObject({ personal: true, tastes: Int32Array.of(6) });
  });

  it('follows a user whose taste has moved', () => {
    const [early, late] = [range(10).map((n) => 4 * n), range(10).map((n) => 4 * n + 1)];
    expect(groupsOf(best(model, inTurn([...early, ...late]), 5))).toEqual(Array(5).fill(1));
    expect(groupsOf(best(model, inTurn([...late, ...early]), 5))).toEqual(Array(5).fill(0));
  });

  it('follows a strong like before a plain one, and a plain one before a lukewarm rating', () => {
    expect(groupsOf(best(model, [[0, 2.5], 1], 5))).toEqual(Array(5).fill(0));
    expect(groupsOf(best(model, [0, [1, 0.3]], 5))).toEqual(Array(5).fill(0));
  });

  it.each([
    ['a low rating', -0.5, [0, 1, 4, 5]],
    ['an inappropriate mark', -2, [0, 1, 4, 5]],
    ['a low rating by a user with no likes', -0.5, []],
    ['an inappropriate mark by a user with no likes', -2, []],
    ['one more dislike after many', -1, [0, 1, ...range(20).map((n) => [4 * n + 2, -1])]],
  ])('lowers similar items, and them most, after %s', (_, strength, history) => {
    const before = relevanceOf(model, history);
    const after = relevanceOf(model, [...history, [9, strength, 1]]);
    const ratios = (group) => range(20).map((n) => after[4 * n + group] / before[4 * n + group]);
    expect(Math.max(...ratios(1))).toBeLessThan(0.95);
    expect(Math.max(...ratios(1))).toBeLessThan(Math.max(...ratios(0)));
    expect(ratios(1).reduce((a, b) => a + b)).toBeLessThan(0.9 * ratios(0).reduce((a, b) => a + b));
  });

  it('finds the items that the same people like similar', () => {
    expect(groupsOf(bestRows(model.compare(3, range(model.size)), 20))).toEqual(Array(20).fill(3));
  });

  it("keeps every user's best item on one scale, and does not round the poorest to one value", () => {
    for (const likes of users) {
      const relevance = relevanceOf(model, likes);
      expect(relevance[best(model, likes, 1)[0]]).toBeGreaterThan(0.3);
      expect(relevance.every((value) => value > 0 && value <= 1)).toBe(true);
      expect(new Set(relevance).size).toBeGreaterThan(70);
    }
  });

  it('names at most 32 tastes, all liked, from the whole of a long history', () => {
    const { tastes } = model.profile(events(range(80).map((row) => [row, row % 10 === 0 ? -1 : 1, row])));
    expect(new Set(tastes).size).toBe(32);
    expect(tastes.filter((row) => row % 10 === 0)).toHaveLength(0);
    expect(tastes[0]).toBe(79);
    expect(tastes[31]).toBeLessThan(10);
  });
});

describe('popularity', () => {
  it('orders the items by their likes for a user of whom nothing is known', async () => {
    const likes = [3, 9, 0, 6, 1];
    const users = range(20).map((user) => likes.map((count, row) => [row, user < count ? 1 : -1]));
    const model = await trained(nameless(5), users);
    expect(model.profile(events([])).personal).toBe(false);
    expect(best(model, [], 5)).toEqual([1, 3, 0, 4, 2]);
  });

  it("puts this year's hit before a slightly bigger one of long ago", async () => {
    const users = [...range(30).map((n) => [[0, 1, n]]), ...range(25).map((n) => [[1, 1, 1e8 + n]])];
    expect(best(await trained(nameless(2), users), [], 2)).toEqual([1, 0]);
  });

  it("does not let one user's huge count outweigh several users", async () => {
    expect(best(await trained(nameless(2), [[[0, 2.5]], [1], [1]]), [], 2)).toEqual([1, 0]);
  });
});

describe('settings chosen at training time', () => {
  const random = seedrandom('series');
  const series = range(300)
    .map(() => Math.floor(random() * 288))
    .map((start) => range(12).map((n) => start + n));

  it('predict the next episode where people go through items in order', async () => {
    const model = await trained(nameless(300), series.map(inTurn));
    for (const start of [20, 120, 220]) {
      const next = best(model, inTurn(range(6).map((n) => start + n)), 3);
      expect(next.every((row) => row > start + 5 && row < start + 11)).toBe(true);
    }
  });

  it('are the same for rows without times that are sorted by id as for shuffled ones', async () => {
    const groups = checkerboard({ users: 200 });
    const [sorted, mixed] = [
      groups.map((rows) => rows.toSorted((a, b) => a - b)),
      groups.map((rows) => shuffled(rows, random)),
    ];
    const [ofSorted, ofMixed] = [await trained(nameless(80), sorted), await trained(nameless(80), mixed)];
    expect(relevanceOf(ofSorted, sorted[0])).toEqual(relevanceOf(ofMixed, mixed[0]));
  });

  const visits = range(600).map(() =>
    range(3)
      .map(() => 40 * random())
      .sort((a, b) => a - b),
  );
  const timed = (rowAt) =>
    visits.map((days) => {
      const byRow = new Map(days.map((day) => [rowAt(day), 1_000 * day]));
      return [...byRow].map(([row, time]) => [row, 1, time]).sort((a, b) => a[2] - b[2]);
    });

  it('follow what is wanted now where fashions last, for new and returning users', async () => {
    // Five items are in fashion at a time, and the oldest gives way every third day. Item 19 is a steady seller.
    const model = await trained(
      nameless(20),
      timed((day) => (random() < 0.12 ? 19 : Math.floor(day / 3 + 5 * random()))),
    );
    for (const history of [[], [[0, 1, 0]]]) {
      const rows = best(model, history, 6);
      expect(rows[0]).not.toBe(19);
      expect(rows.sort()).toEqual([13, 14, 15, 16, 17, 19]);
    }
  });

  it('ignore a last burst where nothing else ever changed', async () => {
    const users = timed(() => Math.floor(20 * random() ** 2));
    const burst = range(12).map((n) => [[19, 1, 40_000 + n]]);
    expect(best(await trained(nameless(20), [...users, ...burst]), [], 2)).toEqual([0, 1]);
  });
});

it('regresses on likes alone, so that a lukewarm rating neither teaches nor asks', async () => {
  const users = [...range(20).map(() => [0, 1, [2, 0.5]]), ...range(20).map(() => [2, 3])];
  const bytes = await encode(nameless(4), users);
  const model = await loadModel(bytes.length, [bytes]);
  const raisedBy = (history) => {
    const { rows, values } = model.termsOf(events(history), ['likesRegression']).terms.get('likesRegression');
    return [...rows].filter((_, n) => values[n] > 0);
  };
  expect(raisedBy([0])).toEqual([1]);
  expect(raisedBy([2])).toEqual([3]);
  expect(raisedBy([[2, 0.5]])).toEqual([]);
});
