import { expect, it } from '@jest/globals';
import { GenrePairs } from '../../src/model/content/GenrePairs.js';

const common = [...Array(500).fill(['Crime', 'Thriller', 'crime']), ...Array(500).fill(['Children'])];
const rare = Array.from({ length: 200 }, (_, n) => [`Rare ${n}`]);

it.each([
  ['first', [...rare, ...common]],
  ['last', [...common, ...rare]],
])('tells how the common genres go together when very many rare ones come %s', (_, items) => {
  const pairs = new GenrePairs();
  for (const genres of items) pairs.add(genres);
  const affinities = pairs.affinities();
  const between = (a, b) => affinities.between(affinities.numberOf(a), affinities.numberOf(b));
  expect(between('Crime', 'Thriller')).toBeCloseTo(Math.log(501 / (500 ** 2 / 1200 + 1)), 5);
  expect([between('Crime', 'Children'), between('Crime', 'Crime')]).toEqual([-2, 0]);
  expect(affinities.names).toHaveLength(128);
});

it('has no affinities for a catalogue without genres', () => {
  const pairs = new GenrePairs();
  pairs.add([]);
  expect(pairs.affinities().names).toEqual([]);
});
