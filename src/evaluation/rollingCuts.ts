import { type Interactions, splitByTime, timesAt } from '../model/index.js';
import { estimate, ndcgOf } from './metrics.js';
import { countLikes, popularOutcomes } from './popularity.js';
import { sampleOf, type TestUser, testUsers } from './testUsers.js';

/** Shares of all events. The first cut only tunes the baseline for the second, and the last share ends the last. */
const SHARES = [0.5, 0.6, 0.7, 0.8, 0.9, 1];
/** Also shares of all events. Of those that do equally well, the first is taken. */
const HALF_LIVES = [0.3, 0.1, 0.03, 0.01];

export interface Cohort {
  readonly users: readonly TestUser[];
  /** The half-life of popularity that served this kind of user best at the cut before. */
  readonly halfLife: number;
  /** [rows]: the baseline's scores, at that half-life. */
  readonly recentLikes: Float32Array;
}

export interface Cut {
  readonly time: number;
  readonly earlier: Interactions;
  /** Users with events before the cut, and without. */
  readonly returning: Cohort;
  readonly new: Cohort;
}

/** Each cut, with at most `most` users of each kind who liked something before the next. */
export function* rollingCuts(
  all: Interactions,
  { available, most, seed }: { available: Uint8Array; most: number; seed: string },
): Generator<Cut> {
  const times = timesAt(all, SHARES);
  const tuned = { returning: 0, new: 0 };
  for (let n = 0; n + 1 < times.length; n++) {
    const split = splitByTime(all, times[n], times[n + 1]);
    const withHit = testUsers(split, available);
    if (withHit.length === 0) continue;
    const likes = HALF_LIVES.map((halfLife) => countLikes(split.earlier, available, halfLife));
    const cohortOf = (kind: keyof typeof tuned): Cohort => {
      const ofKind = withHit.filter(({ events }) => (events.rows.length === 0) === (kind === 'new'));
      const users = sampleOf(ofKind, most, seed);
      const cohort = { users, halfLife: HALF_LIVES[tuned[kind]], recentLikes: likes[tuned[kind]] };
      const means = likes.map((scores) => estimate(popularOutcomes(scores, users).map(ndcgOf)).mean);
      if (users.length > 0) tuned[kind] = means.indexOf(Math.max(...means));
      return cohort;
    };
    const cut = {
      time: times[n],
      earlier: split.earlier,
      returning: cohortOf('returning'),
      new: cohortOf('new'),
    };
    if (n > 0) yield cut;
  }
}
