import type { Query } from '../ItemTable.js';
import { DIMENSIONS, FACTORS } from '../layout.js';
import type { Parameters } from '../parameters.js';
import { meanFeatures } from '../signals/content.js';
import type { Term } from '../signals/Signal.js';
import type { Profile } from '../types.js';
import type { User } from './describeUser.js';
import { encodeQuery, type QueryTerms } from './encodeQuery.js';
import { type Sum, sumTerms } from './sumTerms.js';

const { floor, hypot, log, max, min } = Math;

const MOST_TASTES = 32;
/** The log odds of a user's best items, before their dislikes: a relevance of 0.62. */
const BEST = 0.5;
/**
 * A new item is nobody's neighbour. To make up, it gains this weight on how far its content matches the user's
 * beyond NOVEL_FROM, on a scale from 0 for a typical item to 1 for a perfect match.
 */
const NOVELTY = 18;
const NOVEL_FROM = 0.45;
/** How well the content of a good recommendation matches the user's, as a cosine. */
const GOOD_MATCH = 0.75;
/** How many of the most popular items, and of the strongest sparse terms, set a user's scale. */
const REFERENCES = 32;
/** At this offset a relevance is its odds. */
const FAR_BELOW = -50;

/** `terms` are by their signals' names. */
export function buildProfile(
  user: User,
  terms: ReadonlyMap<string, Term>,
  parameters: Parameters,
): Profile & Query {
  const { weights } = parameters;
  const hasInterest = user.recent.rows.length > 0;
  const aversion =
    terms.get('aversion')?.vector?.map((value) => weights.aversion * value) ?? new Float32Array();
  // Dislikes come after the scale is set, so that they lower relevances and raise none.
  const { terms: dense, query } = hasInterest
    ? blend(user, sumTerms(terms, { ...weights, aversion: 0 }, user.table.spare), aversion, parameters)
    : popularityAlone();
  aversion.forEach((value, k) => (dense.weights[k] += value));
  const personal = hasInterest || user.disliked.rows.length > 0;
  return { personal, tastes: tastesOf(user), ...query, bytes: encodeQuery(dense) };
}

interface Blended {
  readonly terms: QueryTerms;
  readonly query: Omit<Query, 'bytes'>;
}

function popularityAlone(): Blended {
  const weights = new Float32Array(DIMENSIONS);
  return {
    terms: {
      weights,
      offset: BEST,
      popularity: 1,
      rarity: 0,
      rareBelow: -Infinity,
      newItemBonus: 0,
      novelty: 0,
      novelAbove: 0,
    },
    query: { boostedRows: new Int32Array(), boosts: new Float32Array() },
  };
}

function blend(
  user: User,
  sum: Sum,
  aversion: Float32Array,
  { unliked, landmarks, typical, newItemBonus, tempersNovelty }: Parameters,
): Blended {
  const { table, known, rareBelow } = user;
  const features = sum.vector.subarray(FACTORS);
  // The length of a mean of unit vectors: 1 if the user's likes are all alike.
  const focus = max(0.01, hypot(...meanFeatures(table, user.recent)));
  // What the content of an item adds if it matches perfectly, and if it is typical.
  const perfect = max(1e-6, hypot(...features));
  const usual = typical.reduce((total, value, k) => total + value * features[k], 0);
  // The kernels match with the dislikes taken off. Where content weighs little, being unlike them would pass for a perfect match.
  const dislikes = tempersNovelty ? hypot(...aversion.subarray(FACTORS)) : 0;
  const span = max((0.2 * perfect) / focus, perfect - usual, dislikes);
  const terms = {
    weights: sum.vector,
    offset: FAR_BELOW,
    popularity: sum.popularity,
    rarity: sum.rarity,
    rareBelow,
    newItemBonus,
    novelty: (NOVELTY * known * focus) / span,
    novelAbove: usual + NOVEL_FROM * span,
  };
  const query = { boostedRows: sum.rows, boosts: sum.values };

  // The scale comes from items that training fixed, so it does not move as the catalogue grows.
  const references = referencesOf(user, landmarks, sum);
  const odds = table.score({ ...query, bytes: encodeQuery(terms) }, references);
  const goodNewcomer =
    GOOD_MATCH * perfect + sum.popularity * unliked + sum.rarity * min(0, unliked - rareBelow);
  const best = max(goodNewcomer, log(max(0, ...odds)) - FAR_BELOW);
  return { terms: { ...terms, offset: BEST - best }, query };
}

/** Rows among which the user's best are likely to be, without those that the user already has. */
function referencesOf(
  { table: { spare }, events: { rows } }: User,
  landmarks: readonly number[],
  sum: Sum,
): number[] {
  for (let n = 0; n < rows.length; n++) spare[rows[n]] = 1;
  const references: number[] = [];
  for (let n = 0; n < landmarks.length && references.length < REFERENCES; n++) {
    if (spare[landmarks[n]] === 0) references.push(landmarks[n]);
  }
  // The strongest of each of REFERENCES interleaved parts: nearly the strongest of all, in one pass.
  for (let part = 0; part < REFERENCES; part++) {
    let best = -1;
    for (let n = part, most = 0; n < sum.rows.length; n += REFERENCES) {
      if (sum.values[n] <= most || spare[sum.rows[n]] !== 0) continue;
      best = sum.rows[n];
      most = sum.values[n];
    }
    if (best >= 0) references.push(best);
  }
  for (let n = 0; n < rows.length; n++) spare[rows[n]] = 0;
  return references;
}

/** Of the likes that count, latest first: half are the latest, and half are spread evenly over the earlier ones. */
function tastesOf({ events: { rows, strengths }, lasting }: User): Int32Array {
  const liked: number[] = [];
  for (let n = rows.length - 1, left = lasting.rows.length; left > 0; n--) {
    if (strengths[n] >= 0) left--;
    if (strengths[n] >= 1) liked.push(rows[n]);
  }
  if (liked.length <= MOST_TASTES) return Int32Array.from(liked);
  const half = MOST_TASTES / 2;
  const step = (liked.length - half) / half;
  return new Int32Array(MOST_TASTES).map((_, n) => liked[n < half ? n : half + floor((n - half) * step)]);
}
