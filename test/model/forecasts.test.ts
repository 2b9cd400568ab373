import { expect, it } from '@jest/globals';
import seedrandom from 'seedrandom';
import { countBelow } from '../../src/model/arrays.js';
import { loadModel } from '../../src/model/loadModel.js';
import { quickLog } from '../../src/model/quickLog.js';
import { NUDGE } from '../../src/model/signals/Signal.js';
import { chooseForecasts } from '../../src/model/training/chooseForecasts.js';
import { measureItems } from '../../src/model/training/measureItems.js';
import { validationOf } from '../../src/model/training/validationFolds.js';
import {
  encode,
  events,
  interactionsOf,
  item,
  nameless,
  range,
  relevanceOf,
  shuffled,
  trained,
} from './fixtures.js';

const setOf = (years, users, salt = 0) => ({
  content: { size: years.length, year: (row) => years[row] },
  interactions: interactionsOf(users),
  salt,
});

/** Item n is wanted from time 100n for 500, most in the middle. Each user comes back a few times. */
function releases() {
  const random = seedrandom('releases');
  return range(1_500).map(() => {
    const times = range(5)
      .map(() => Math.floor(500 + 3_000 * random()))
      .sort((a, b) => a - b);
    const likes = times.map((time) => [Math.round(time / 100 - 2.5 * (random() + random())), 1, time]);
    return likes.filter(([row], n) => likes.findIndex(([other]) => other === row) === n);
  });
}

it('forecasts the same whichever way the seed orders the users', () => {
  const [one, other] = [1, 2].map((salt) =>
    chooseForecasts(validationOf(setOf(Array(40).fill(0), releases(), salt), 'time')),
  );
  for (const [name, weight] of Object.entries(one.returningUsers))
    expect(other.returningUsers[name]).toBeCloseTo(weight, 2);
  expect(one.returningUsers.momentum).toBeGreaterThan(0.3);
});

it('puts an item on the rise before one with more recent likes that is fading', async () => {
  const users = releases();
  const lately = (row) => users.flat().filter(([liked, , time]) => liked === row && time > 3_200).length;
  expect(lately(31)).toBeGreaterThan(lately(33));
  const model = await trained(
    range(40).map(() => item()),
    users,
  );
  for (const history of [[], [[5, 1, 700]]]) {
    const relevance = relevanceOf(model, history);
    expect(relevance[33]).toBeGreaterThan(relevance[31]);
  }
});

it("counts years from the latest that has a share of the feedback, and takes an undated item's to be usual", () => {
  const users = [...range(1_000).map((n) => [n % 2]), [2], [3]];
  const { freshness } = measureItems(setOf([2020, 2017, 3001, 0, 1950], users)).columns;
  expect(freshness[0] - freshness[1]).toBeCloseTo(Math.log(4));
  expect([freshness[2], freshness[3], freshness[4]]).toEqual([freshness[0], 0, 0]);
});

it('finds, without times, which of two items that are as popular stands late in histories', async () => {
  const random = seedrandom('late');
  const users = range(200).map(() => [
    0,
    ...shuffled(range(30), random)
      .slice(0, 6)
      .map((n) => n + 2),
    1,
  ]);
  const bytes = await encode(nameless(32), users);
  const { nudges } = (await loadModel(bytes.length, [bytes]))
    .termsOf(events([2]), ['lateness'])
    .terms.get('lateness');
  expect(NUDGE * nudges[0]).toBeLessThan(-1);
  expect(NUDGE * nudges[1]).toBeGreaterThan(1);
});

it('takes a quick logarithm to within 2 × 10⁻⁷', () => {
  const values = range(5_000).map((n) => Math.fround(1.013 ** (n - 2_500)));
  expect(Math.max(...values.map((value) => Math.abs(quickLog(value) - Math.log(value))))).toBeLessThan(2e-7);
});

it('counts the values below any value, in arrays of any length', () => {
  for (const length of range(20)) {
    const ascending = Int32Array.from(range(length), (n) => 1 + 2 * (n >> 1));
    for (const value of range(23))
      expect(countBelow(ascending, value)).toBe(ascending.filter((other) => other < value).length);
  }
});
