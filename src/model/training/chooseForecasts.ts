import { historyOf, likesOf } from '../interactions.js';
import type { Forecasts, Weights } from '../parameters.js';
import { prior } from '../signals/Signal.js';
import type { Split } from '../splits.js';
import { weightOf } from './choices.js';
import { type Choice, fitWeights } from './fitWeights.js';
import type { Validation } from './validationFolds.js';

const PRIORS = {
  likesNow: prior(0.1, 0.3, 0, 1.5),
  likesLately: prior(0.2, 0.3, 0, 1.5),
  likesOfLate: prior(0.4, 0.3, 0, 1.5),
  likesEver: prior(0.3, 0.3, 0.05, 1.5),
  approval: prior(0.3, 0.5, 0, 2),
  youth: prior(0, 0.3, 0, 2),
  momentum: prior(0, 0.3, 0, 2),
  endurance: prior(0, 0.3, 0, 2),
  freshness: prior(0, 0.3, 0, 2),
};
const NAMES = Object.keys(PRIORS);
/** With fewer new users in all splits together, they are taken to like what the others do. */
const FEWEST_NEW_USERS = 30;

/** What one kind of user liked after a split. Each array is [items]. */
interface Tally {
  users: number;
  /** The weight of all their likes, of those of each item, and of those by users who had had the item already. */
  total: number;
  readonly chosen: Float32Array;
  readonly spent: Float32Array;
}

/**
 * The forecasts that best predict what was liked after each of the splits. All users of a kind choose among the same
 * items, so a split is one choice, and every like counts in it: no sample of users decides what leads the slates.
 */
export function chooseForecasts({ splits, measure }: Validation): Forecasts {
  const choices: Record<'new' | 'returning' | 'anyone', Choice[]> = { new: [], returning: [], anyone: [] };
  let newUsers = 0;
  for (const split of splits()) {
    const { head, columns, interest } = measure(split.earlier);
    const ofHead = (values: Float32Array): Float32Array =>
      new Float32Array(head.length).map((_, n) => values[head[n]]);
    const signals = NAMES.map((name) => ofHead(columns[name]));
    const [fresh, { total, chosen, spent }] = tally(split, interest.length);
    newUsers += fresh.users;
    choices.new.push({ signals, chosen: ofHead(fresh.chosen) });
    choices.anyone.push({ signals, chosen: ofHead(chosen) });
    // Only those who have not had an item can choose it.
    const offsets = ofHead(spent).map((weight) => Math.log(1 - weight / (total + 0.5)));
    choices.returning.push({ signals, chosen: ofHead(chosen), offsets });
  }
  const fit = (kind: keyof typeof choices): Weights => fitWeights(choices[kind], PRIORS, [400, 70, 70]);
  return { newUsers: fit(newUsers < FEWEST_NEW_USERS ? 'anyone' : 'new'), returningUsers: fit('returning') };
}

function tally({ earlier, later }: Split, items: number): [newUsers: Tally, returningUsers: Tally] {
  const empty = (): Tally => ({
    users: 0,
    total: 0,
    chosen: new Float32Array(items),
    spent: new Float32Array(items),
  });
  const tallies: [Tally, Tally] = [empty(), empty()];
  for (let user = 0; user + 1 < later.offsets.length; user++) {
    if (later.offsets[user] === later.offsets[user + 1]) continue;
    const likes = likesOf(historyOf(later, user));
    if (likes.size === 0) continue;
    const [from, to] = [earlier.offsets[user], earlier.offsets[user + 1]];
    const sums = tallies[Number(to > from)];
    const weight = weightOf(likes);
    sums.users++;
    sums.total += weight * likes.size;
    for (const row of likes) sums.chosen[row] += weight;
    for (let at = from; at < to; at++) sums.spent[earlier.rows[at]] += weight * likes.size;
  }
  return tallies;
}
