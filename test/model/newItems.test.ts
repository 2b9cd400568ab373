import { beforeAll, describe, expect, it } from '@jest/globals';
import { amended } from '../../src/model/encoding.js';
import { ItemCounts } from '../../src/model/index.js';
import { loadModel } from '../../src/model/loadModel.js';
import { chooseNewItems } from '../../src/model/training/newItems.js';
import { best, checkerboard, encode, interactionsOf, item, nameless, range, trained } from './fixtures.js';

const items = range(220).map((row) =>
  item({ title: `item${row}`, tags: [`tag ${row % 4}`, `kind ${row % 7}`] }),
);
const users = checkerboard({ items: 190, users: 200 });
const newIn = (model) =>
  users.flatMap((likes, user) =>
    best(model, likes, 10)
      .filter((row) => row >= 190)
      .map((row) => ({ row, user })),
  );

describe('items without feedback', () => {
  let shown;
  beforeAll(async () => {
    shown = newIn(await trained(items, users));
  });

  it('keep a small share of the first places after training, with users who like their kind', () => {
    expect(shown.length / (10 * users.length)).toBeGreaterThan(0.02);
    expect(shown.length / (10 * users.length)).toBeLessThan(0.035);
    expect(shown.filter(({ row, user }) => row % 4 !== user % 4)).toEqual([]);
  });

  it('leave it to the others once they have been shown enough', async () => {
    const wellShown = [...new Set(shown.map(({ row }) => row))].slice(0, 4);
    const later = newIn(await trained(items, users, { wellShown }));
    expect(later.filter(({ row }) => wellShown.includes(row))).toEqual([]);
    expect(later.length / (10 * users.length)).toBeGreaterThan(0.02);
  });
});

it('takes the latest of many items without feedback for new, and the older ones in turn', () => {
  const itemKeys = Int32Array.from(range(3_000), (row) => 3_000 - row);
  const nights = range(60).map((night) => {
    const interactions = interactionsOf(range(night + 1).map(() => [0]));
    return chooseNewItems(new ItemCounts(3_000, interactions), 1, [], itemKeys);
  });
  const times = range(3_000).map((row) => nights.filter((isNew) => isNew[row]).length);
  expect(times[0]).toBe(0);
  expect(new Set(times.slice(1, 1_001))).toEqual(new Set([60]));
  expect(times.slice(1_001).filter((count) => count === 0 || count > 20).length).toBeLessThan(5);
});

it('does not flood a user who has dislikes with new items where content weighs little', async () => {
  const bytes = await encode(nameless(400), checkerboard());
  const { header } = await loadModel(bytes.length, [bytes]);
  const weights = {
    ...header.weights,
    recentContent: 0.1,
    lastingContent: 0,
    contentAlone: 0.5,
    aversion: 3,
  };
  const light = amended(bytes, header, { weights, newItemBonus: -1 }, {});
  const model = await loadModel(light.length, [light]);
  expect(best(model, [0, 4, 8, [1, -1], [2, -1]], 10).filter((row) => row >= 80)).toEqual([]);
});
