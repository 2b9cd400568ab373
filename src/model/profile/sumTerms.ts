import { DIMENSIONS } from '../layout.js';
import type { Weights } from '../parameters.js';
import { NUDGE, type Term } from '../signals/Signal.js';

export type Sum = Required<Omit<Term, 'nudges'>>;

/** The weighted sum of the terms, which have their signals' names. `sums` ([size]) is all 0, before and after. */
export function sumTerms(terms: ReadonlyMap<string, Term>, weights: Weights, sums: Float32Array): Sum {
  const vector = new Float32Array(DIMENSIONS);
  let popularity = 0;
  let rarity = 0;
  let room = 1;
  for (const { rows } of terms.values()) room += rows?.length ?? 0;
  const reached = new Int32Array(room);
  let count = 0;
  for (const [name, term] of terms) {
    const weight = weights[name] ?? 0;
    const { rows, values } = term;
    popularity += weight * (term.popularity ?? 0);
    rarity += weight * (term.rarity ?? 0);
    if (term.vector) for (let k = 0; k < DIMENSIONS; k++) vector[k] += weight * term.vector[k];
    if (!rows || !values) continue;
    for (let n = 0; n < rows.length; n++) {
      reached[count] = rows[n];
      count += +(sums[rows[n]] === 0);
      sums[rows[n]] += weight * values[n];
    }
  }
  // A row whose sum passed through 0 was reached twice, and is kept once.
  const values = new Float32Array(count);
  let kept = 0;
  for (let n = 0; n < count; n++) {
    const row = (reached[kept] = reached[n]);
    values[kept] = sums[row];
    kept += +(sums[row] !== 0);
    sums[row] = 0;
  }
  for (const [name, { nudges }] of terms) {
    if (!nudges) continue;
    const weight = NUDGE * (weights[name] ?? 0);
    for (let n = 0; n < kept; n++) if (reached[n] < nudges.length) values[n] += weight * nudges[reached[n]];
  }
  return { vector, popularity, rarity, rows: reached.slice(0, kept), values: values.subarray(0, kept) };
}
