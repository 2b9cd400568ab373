import { clockOf } from '../agesOf.js';
import { scramble } from '../content/hashing.js';
import { gatherEvents, historyOf, likesOf } from '../interactions.js';
import { type Split, splitByTime, splitByUser, type SplitKind, timesAt } from '../splits.js';
import type { Events, Interactions } from '../types.js';
import { ItemCounts } from './ItemCounts.js';
import { measureItems, type Measures } from './measureItems.js';
import type { TrainingSet } from './TrainingSet.js';

const { floor, max } = Math;

/** These bound the cost of choosing settings. */
const SAMPLED_EVENTS = 150_000;
const SAMPLED_SHARE = 0.05;
const MOST_EVENTS_EACH = 1_000;
const MOST_EXAMPLES = 5_400;
/** With fewer in all folds together, the defaults are better. */
const FEWEST_EXAMPLES = 30;
/** Each is a cut and the end of what it predicts, as shares of all events. */
type Span = readonly [cut: number, end: number];
const SPANS: Span[] = [
  [0.7, 0.8],
  [0.8, 0.9],
  [0.9, 1],
];
/** A few items lead at any one time, so it takes many moments to learn how they rise and fall. */
const MANY_SPANS = Array.from({ length: 12 }, (_, n): Span => [0.92 - n / 20, 1 - n / 20]);

/** What is known of a user, and what they liked afterwards. */
export interface Example {
  readonly events: Events;
  readonly likes: ReadonlySet<number>;
}

export interface Fold {
  readonly data: TrainingSet;
  /** Users who have shown an interest. */
  readonly examples: readonly Example[];
}

export interface Validation {
  readonly folds: readonly Fold[];
  /** Splits for what needs no model, and so can afford more of them. */
  splits(): Iterable<Split>;
  /** Of the earlier part of a split. Its half-lives are as long as those of the whole, so that weights carry over. */
  measure(earlier: Interactions): Measures;
}

/** On a seeded sample of the users. By user if too few return after the cuts; no folds if that fails too. */
export function validationOf(whole: TrainingSet, kind: SplitKind): Validation {
  const sample = sampleUsers(whole);
  const { interactions } = sample;
  const clock = clockOf(interactions.times);
  const measure = (earlier: Interactions): Measures =>
    measureItems({ ...sample, interactions: earlier }, new ItemCounts(sample.content.size, earlier, clock));
  function* byTime(spans: readonly Span[]): Generator<Split> {
    const times = timesAt(interactions, spans.flat());
    for (let n = 0; n < times.length; n += 2) yield splitByTime(interactions, times[n], times[n + 1]);
  }
  const foldsOf = (splits: Split[]): Fold[] | null => {
    const folds = splits.map((split) => foldOf(sample, split, MOST_EXAMPLES / splits.length));
    const useful = folds.filter(({ examples }) => examples.length > 0);
    return useful.flatMap(({ examples }) => examples).length < FEWEST_EXAMPLES ? null : useful;
  };
  const timed = kind === 'time' && foldsOf([...byTime(SPANS)]);
  if (timed) return { measure, folds: timed, splits: () => byTime(MANY_SPANS) };
  const byUser = [splitByUser(interactions, (events) => (events < 3 ? 0 : max(1, floor(events / 5))))];
  const folds = foldsOf(byUser);
  return { measure, folds: folds ?? [], splits: () => (folds ? byUser : []) };
}

function foldOf(sample: TrainingSet, { earlier, later }: Split, most: number): Fold {
  const examples: Example[] = [];
  for (let user = 0; user + 1 < earlier.offsets.length && examples.length < most; user++) {
    const [events, likes] = [historyOf(earlier, user), likesOf(historyOf(later, user))];
    if (likes.size > 0 && events.strengths.some((strength) => strength >= 0))
      examples.push({ events, likes });
  }
  return { data: { ...sample, interactions: earlier }, examples };
}

/** In a seeded order, and over only the items that they touched. */
function sampleUsers({ content, interactions, ...rest }: TrainingSet): TrainingSet {
  const { offsets } = interactions;
  const spanOf = (user: number): [number, number] => [
    max(offsets[user], offsets[user + 1] - MOST_EVENTS_EACH),
    offsets[user + 1],
  ];
  const lots = new Int32Array(offsets.length - 1).map((_, user) => scramble(rest.salt + user));
  const users: number[] = [];
  let room = max(SAMPLED_EVENTS, SAMPLED_SHARE * interactions.rows.length);
  for (const user of lots.map((_, user) => user).sort((a, b) => lots[a] - lots[b])) {
    const [from, to] = spanOf(user);
    if ((room -= to - from) < 0) break;
    users.push(user);
  }
  const sample = gatherEvents(interactions, users.length, (n) => spanOf(users[n]));
  const touched = Int32Array.from(new Set(sample.rows)).sort();
  const renumbered = new Map(Array.from(touched, (row, n) => [row, n]));
  sample.rows.set(sample.rows.map((row) => renumbered.get(row)!));
  const features = (row: number): Int8Array => content.features(touched[row]);
  const year = (row: number): number => content.year(touched[row]);
  return { ...rest, content: { size: touched.length, features, year }, interactions: sample };
}
