import { expect, it } from '@jest/globals';
import { emptyModel } from '../../src/model/index.js';
import { CatalogueIndex } from '../../src/slate/catalogue/CatalogueIndex.js';
import { ModelRows } from '../../src/slate/catalogue/ModelRows.js';
import { chooseSimilar } from '../../src/slate/chooseSimilar.js';
import { Eligibility } from '../../src/slate/deletions/Eligibility.js';
import { becauseOf, pickItems, topicWeightsOver } from '../../src/slate/objective/ScoredItems.js';
import { explain } from '../../src/slate/summary/explain.js';
import { item, trained } from '../model/fixtures.js';

const COMMON = 9;

const contentOf = (similarity) => item({ embedding: [similarity, Math.sqrt(1 - similarity ** 2)] });

/** One item of these genres, likes that are each [its similarity with the item, its genres], and 100 of COMMON. */
function catalogueOf(genres, likes, model = emptyModel()) {
  const index = new CatalogueIndex({});
  for (let key = 1; key <= COMMON; key++) index.addGenre({ key, name: `G${key}`, folded: `g${key}` });
  const rows = new ModelRows(index, model, new Int32Array(model.size));
  [[1, genres], ...likes, ...Array(100).fill([-1, [COMMON]])].forEach(([similarity, genreKeys], n) => {
    const state = { key: n + 1, id: `${n}`, revision: 1, contentRevision: 1, hidden: false, deleted: false };
    index.put({
      ...state,
      primaryGenreKey: genreKeys[0] ?? null,
      genreKeys: genreKeys.join(),
      tags: null,
      attributes: [],
    });
    rows.put(n + 1, contentOf(similarity));
  });
  return rows;
}

/** The number of the like that explains the item, or -1. */
function tasteOf(genres, likes, model?) {
  const rows = catalogueOf(genres, likes, model);
  const tastes = likes.map((_, n) => n + 2);
  const scored = {
    keys: Int32Array.of(1),
    relevance: Float32Array.of(1),
    tastes,
    topicWeightsOf: topicWeightsOver(tastes, rows, [rows.rowOf(1)]),
    geometry: null,
  };
  return tastes.indexOf(becauseOf(explain(pickItems(scored, [0]), rows), 0));
}

it.each([
  [
    'a like that shares its genres, before a nearer one that does not',
    [1, 2],
    [
      [0.45, [3]],
      [0.42, [4]],
      [0.4, [1, 2]],
    ],
    2,
  ],
  [
    'the nearer of two that share them',
    [1],
    [
      [0.3, [1]],
      [0.5, [1]],
    ],
    1,
  ],
  ['a like of another genre whose content is near', [1], [[0.7, [2]]], 0],
  [
    'a near like in a catalogue without genres',
    [],
    [
      [0.1, []],
      [0.5, []],
    ],
    1,
  ],
  [
    'nothing if the likes are only fairly near, and of other genres',
    [1],
    [
      [0.4, [2]],
      [0.3, [3]],
    ],
    -1,
  ],
  [
    'the eighth nearest like, if only it shares its genre',
    [1],
    [[0.3, [1]], ...Array(7).fill([0.4, [2]])],
    0,
  ],
  ['nothing if only the ninth nearest does', [1], [[0.3, [1]], ...Array(8).fill([0.4, [2]])], -1],
  ['nothing if a like shares only a genre that nearly all items have', [COMMON], [[0.45, [COMMON]]], -1],
  ['nothing if a like shares its genre but did little to raise it', [1], [[0.1, [1]]], -1],
])('explains an item by %s', (_, genres, likes, taste) => {
  expect(tasteOf(genres, likes)).toBe(taste);
});

it('explains by a shared genre only if training found the other genres to go with it, whatever the index holds', async () => {
  const [drama, crime, thriller, children] = [1, 2, 3, 4];
  const items = [
    ...Array(30).fill([drama]),
    ...Array(15).fill([crime, thriller, drama]),
    ...Array(15).fill([children]),
  ].map((genres) => item({ genres: genres.map((key) => ` g${key}`) }));
  const tasteBy = (genre, model?) => tasteOf([drama, crime], [[0.5, [drama, genre]]], model);
  expect(tasteBy(thriller, await trained(items, []))).toBe(0);
  expect(tasteBy(children, await trained(items, []))).toBe(-1);
  expect(tasteBy(thriller)).toBe(-1);
});

it('puts a similar item that shares its genres before a somewhat nearer one that does not', () => {
  const rows = catalogueOf(
    [1, 2],
    [
      [0.6, [3]],
      [0.5, [1, 2]],
      [0.2, [1, 2]],
      [-0.5, [3]],
    ],
  );
  const similar = chooseSimilar(rows, 1, new Eligibility(rows.index), { first: 4 });
  expect(similar.map(({ key }) => key)).toEqual([3, 2, 4, 5]);
});
