import { floatsOf, intsOf, placeOf } from '../arrays.js';
import type { Weighted } from '../profile/weighEvents.js';
import { gramOfMostLiked } from '../training/gramOfMostLiked.js';
import { invert } from '../training/invert.js';
import { type Arrays, prior, type Signal, type Term } from './Signal.js';

/** The cost is the cube of this, whatever the size of the data. */
const ITEMS = 400;
const RIDGE = 300;

/**
 * EASE (Steck, 2019) among the most liked items: each is regressed on the others, so that two likes which say the
 * same count once. With P the inverse of their Gram matrix plus a ridge, a like of i gives j −P[i, j] / P[j, j].
 * Lukewarm ratings are left out: with them it predicts what is watched, not what is liked.
 */
export const likesRegression: Signal = {
  prior: prior(15, 10, 0, 60),
  table: {
    name: 'regression',
    learn({ pool, matrix }) {
      const { rows, gram } = gramOfMostLiked(pool.heap, matrix, ITEMS);
      const size = rows.length;
      for (let i = 0; i < size; i++) gram[i * size + i] += RIDGE;
      const inverse = invert(gram, size);
      const coefficients = new Float32Array(size * size);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++)
          if (i !== j) coefficients[i * size + j] = -inverse[i * size + j] / inverse[j * size + j];
      return [rows, intsOf(coefficients)];
    },
  },
  termOf: ({ lasting }, arrays) => predict(arrays, lasting, 1),
};

/** From the user's items that have at least the weight `least`. */
export function predict([rows, stored]: Arrays, own: Weighted, least: number): Term {
  const coefficients = floatsOf(stored);
  const size = rows.length;
  const values = new Float32Array(size);
  const total = own.weights.reduce((sum, weight) => (weight < least ? sum : sum + weight), 0);
  for (let n = 0; n < own.rows.length; n++) {
    const i = own.weights[n] < least ? -1 : placeOf(rows, own.rows[n]);
    const weight = own.weights[n] / Math.sqrt(total);
    if (i >= 0) for (let j = 0, at = i * size; j < size; j++) values[j] += weight * coefficients[at + j];
  }
  return { rows, values };
}
