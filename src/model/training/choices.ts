import { bestRows } from '../bestRows.js';
import type { BlendedModel } from '../BlendedModel.js';
import { FEATURE_LENGTH } from '../content/writeFeatures.js';
import { DIMENSIONS, FACTOR_SHARE, FACTORS, POPULARITY } from '../layout.js';
import type { Weights } from '../parameters.js';
import { buildProfile } from '../profile/buildProfile.js';
import type { User } from '../profile/describeUser.js';
import { PRIORS } from '../signals/index.js';
import { NUDGE, type Term } from '../signals/Signal.js';
import type { Choice } from './fitWeights.js';
import type { Example } from './validationFolds.js';

const { max, min, sqrt } = Math;

const NAMES = Object.keys(PRIORS);
const CANDIDATES = 80;
/** The most popular items are candidates for everyone. */
const POPULAR_CANDIDATES = 15;

/** As in nDCG, each of a user's likes counts less the more of them there are. */
export const weightOf = (likes: ReadonlySet<number>): number => 1 / sqrt(likes.size);

/** A user's choice among what ranks highest by these weights. Null if they liked none of it. */
export function choiceOfUser(
  model: BlendedModel,
  { events, likes }: Example,
  weights: Weights,
): Choice | null {
  const header = { ...model.header, weights };
  const isWeighted = (name: string): boolean => weights[name] !== 0;
  const { user, terms } = model.termsOf(events, NAMES.filter(isWeighted));
  const profile = buildProfile(user, terms, header);
  const popular = header.landmarks.slice(0, POPULAR_CANDIDATES);
  // Where likes are hard to foresee, this spares most users a pass over the catalogue.
  const best = max(...model.score(profile, [...likes]));
  const ahead = model
    .score(profile, profile.boostedRows)
    .reduce((count, value) => count + +(value > best), 0);
  if (ahead >= CANDIDATES + events.rows.length && !popular.some((row) => likes.has(row))) return null;
  let candidates: number[] = [];
  model.scoreAll([profile], (_, relevance) => {
    for (const row of popular) relevance[row] = 2;
    for (const row of events.rows) relevance[row] = 0;
    candidates = bestRows(relevance, CANDIDATES);
  });
  if (!candidates.some((row) => likes.has(row))) return null;
  const others = model.termsOf(
    events,
    NAMES.filter((name) => !isWeighted(name)),
  ).terms;
  return {
    signals: valuesOf(
      NAMES.map((name) => terms.get(name) ?? others.get(name)!),
      user,
      candidates,
    ),
    chosen: Float32Array.from(candidates, (row) => (likes.has(row) ? weightOf(likes) : 0)),
  };
}

/** [terms][candidates] */
function valuesOf(
  terms: readonly Term[],
  { table, rareBelow }: User,
  candidates: readonly number[],
): Float32Array[] {
  const { spare: places } = table;
  const { i8, f32 } = table.heap;
  const addresses = candidates.map((row) => table.address(row));
  const all = new Float32Array(terms.length * candidates.length);
  candidates.forEach((row, n) => (places[row] = n + 1));
  const isNamed = new Uint8Array(candidates.length);
  const results = terms.map(({ vector, popularity = 0, rarity = 0, rows, values }, k) => {
    const result = all.subarray(k * candidates.length, (k + 1) * candidates.length);
    for (let n = 0; rows && values && n < rows.length; n++) {
      const place = places[rows[n]] - 1;
      if (place < 0) continue;
      result[place] = values[n];
      isNamed[place] = 1;
    }
    if (!vector && !popularity && !rarity) return result;
    const factors = vector?.subarray(0, FACTORS).some(Boolean) ? FACTORS : 0;
    const dimensions = vector?.subarray(FACTORS).some(Boolean) ? DIMENSIONS : 0;
    for (let n = 0; n < addresses.length; n++) {
      const row = addresses[n];
      const liked = f32[(row + POPULARITY) >> 2];
      result[n] += popularity * liked + rarity * min(0, liked - rareBelow);
      if (!vector) continue;
      result[n] +=
        dot(vector, i8, row, 0, factors) * f32[(row + FACTOR_SHARE) >> 2] +
        dot(vector, i8, row, FACTORS, dimensions) / FEATURE_LENGTH;
    }
    return result;
  });
  terms.forEach(({ nudges }, k) => {
    if (nudges) candidates.forEach((row, n) => (results[k][n] += isNamed[n] * NUDGE * (nudges[row] ?? 0)));
  });
  for (const row of candidates) places[row] = 0;
  return results;
}

function dot(vector: Float32Array, bytes: Int8Array, row: number, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += vector[k] * bytes[row + k];
  return sum;
}
