// The fixtures are models of format 2, in which every signal of their day has a weight. They are never made again: add others.
import { readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';
import { packageFile } from '../../src/base/packageFile.js';
import { loadModel } from '../../src/model/index.js';
import { events, item } from '../model/fixtures.js';

const HISTORY = [
  [3, 1, 1],
  [7, -1, 2],
  [6, 0.5, 3],
  [9, 1.5, 4],
];

it.each([
  ['model', [], [-1.335, -1.48, -0.943, -1.99, -1.566, -1.429]],
  ['model', HISTORY, [-3.812, -6.514, -1.398, -4.294, -6.441, -5.88]],
  ['model-demand', HISTORY, [-7.372, -10.548, -0.83, -1.723, -10.021, -9.409]],
])('%s.bin scores the history %j as it did when it was stored', async (name, history, logarithms) => {
  const bytes = readFileSync(packageFile(`test/fixtures/formats-2/${name}.bin`));
  const model = await loadModel(bytes.length, [bytes]);
  model.place(26, item({ title: 'item3 again', genres: ['g0'], tags: ['t3'] }));
  const relevance = model.score(model.profile(events(history)), [0, 1, 12, 13, 24, 26]);
  expect([...relevance].map(Math.log)).toEqual(logarithms.map((value) => expect.closeTo(value, 2)));
});

it('reads how genres go together from a stored model', async () => {
  const bytes = readFileSync(packageFile('test/fixtures/formats-2/model-genres.bin'));
  const { genres } = await loadModel(bytes.length, [bytes]);
  const withCrime = (name) => genres.between(genres.numberOf('Crime'), genres.numberOf(name));
  // Of 12 items, 4 are Crime and Thriller, and 8 Children.
  expect(['Thriller', 'Children', 'Crime', 'War'].map(withCrime)).toEqual(
    [15 / 7, 3 / 11, 1, 1].map((lift) => expect.closeTo(Math.log(lift), 5)),
  );
});
