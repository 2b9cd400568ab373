import { expect, it } from '@jest/globals';
import { emptyModel } from '../../src/model/index.js';
import { CatalogueIndex } from '../../src/slate/catalogue/CatalogueIndex.js';
import { ModelRows } from '../../src/slate/catalogue/ModelRows.js';
import { chooseSimilar } from '../../src/slate/chooseSimilar.js';
import { Eligibility } from '../../src/slate/deletions/Eligibility.js';
import { pickItems, topicWeightsOver } from '../../src/slate/objective/ScoredItems.js';
import { explainingTaste, unpackTopicWeights } from '../../src/slate/objective/topicWeights.js';
import { explain } from '../../src/slate/summary/explain.js';

const COMMON = 9;

/** One item of these genres, likes that are each [its similarity with the item, its genres], and 100 of COMMON. */
function catalogueOf(genres, likes) {
  const index = new CatalogueIndex({});
  const rows = new ModelRows(index, emptyModel(), new Int32Array(0));
  [[1, genres], ...likes, ...Array(100).fill([-1, [COMMON]])].forEach(([similarity, genreKeys], n) => {
    const state = { key: n + 1, id: `${n}`, revision: 1, contentRevision: 1, hidden: false, deleted: false };
    index.put({
      ...state,
      primaryGenreKey: genreKeys[0] ?? null,
      genreKeys: genreKeys.join(),
      tags: null,
      attributes: [],
    });
    rows.put(n + 1, {
      title: '',
      genres: [],
      tags: [],
      embedding: [similarity, Math.sqrt(1 - similarity ** 2)],
    });
  });
  return rows;
}

function explained(genres, likes, others = []) {
  const rows = catalogueOf(genres, [...likes, ...others]);
  const tastes = likes.map((_, n) => n + 2);
  const scored = {
    keys: rows.keys,
    relevance: Float32Array.of(1),
    tastes,
    topicWeightsOf: topicWeightsOver(tastes, rows, [...rows.keys.keys()]),
    geometry: null,
  };
  return { before: scored.topicWeightsOf(0), after: explain(pickItems(scored, [0]), rows).topicWeights[0] };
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
  ['a like of another genre whose content is near', [1], [[0.6, [2]]], 0],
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
  ['nothing if a like shares only a genre that nearly all items have', [COMMON], [[0.45, [COMMON]]], -1],
  ['nothing if a like shares its genre but did little to raise it', [1], [[0.1, [1]]], -1],
])('explains an item by %s', (_, genres, likes, taste) => {
  expect(explainingTaste(explained(genres, likes).after)).toBe(taste);
});

it('explains by a shared genre only if the other genres go with it elsewhere in the catalogue', () => {
  const [drama, crime, thriller, children] = [1, 2, 3, 4];
  const others = [
    ...Array(30).fill([drama]),
    ...Array(15).fill([crime, thriller, drama]),
    ...Array(15).fill([children]),
  ].map((genres) => [-1, genres]);
  const tasteOf = (genre) =>
    explainingTaste(explained([drama, crime], [[0.3, [drama, genre]]], others).after);
  expect([tasteOf(thriller), tasteOf(children)]).toEqual([0, -1]);
});

it.each([0, 1, 2])('leaves the objective as it was when the like at place %i explains', (place) => {
  const { before, after } = explained(
    [1],
    [0.6, 0.5, 0.3].map((similarity, n) => [similarity, [n === place ? 1 : 2]]),
  );
  const weightsOf = (packed) => {
    const { topics, weights } = unpackTopicWeights(packed, {
      topics: new Uint8Array(3),
      weights: new Float64Array(3),
    });
    return Object.fromEntries([...topics].map((topic, n) => [topic, weights[n]]));
  };
  expect(explainingTaste(after)).toBe(place);
  expect(weightsOf(after)).toEqual(weightsOf(before));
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
