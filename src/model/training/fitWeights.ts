import type { Weights } from '../parameters.js';
import type { Prior } from '../signals/Signal.js';
import { TopRows } from '../TopRows.js';

const { abs, exp, log, max, min } = Math;

const NEWTON_STEPS = 8;

/** A choice among candidates. Each array is [candidates]. */
export interface Choice {
  /** In the order of the priors. */
  readonly signals: readonly Float32Array[];
  /** How much each was chosen. */
  readonly chosen: Float32Array;
  /** Log odds that each has whatever the weights. */
  readonly offsets?: Float32Array;
}

interface Slope {
  readonly loss: number;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
}

/**
 * The likeliest weights, if candidates are chosen in proportion to their odds: a multinomial logit. Slates come from
 * the top of a ranking, so for each of `depths` in turn it is fitted on that many of the best by the fit before.
 */
export function fitWeights(
  choices: readonly Choice[],
  named: Readonly<Record<string, Prior>>,
  depths: readonly number[],
): Weights {
  const priors = Object.values(named);
  let weights = priors.map(({ mean }) => mean);
  for (const depth of depths) {
    const narrowed = choices.map((choice) => topOf(choice, weights, depth));
    weights = descend(
      weights,
      narrowed.filter(({ chosen }) => chosen.some(Boolean)),
      priors,
    );
  }
  return Object.fromEntries(Object.keys(named).map((name, k) => [name, weights[k]]));
}

function logOddsOf({ signals, chosen, offsets }: Choice, weights: readonly number[]): Float32Array {
  const sums = offsets?.slice() ?? new Float32Array(chosen.length);
  signals.forEach((values, k) => {
    for (let n = 0; n < sums.length; n++) sums[n] += weights[k] * values[n];
  });
  return sums;
}

function topOf(choice: Choice, weights: readonly number[], depth: number): Choice {
  if (depth >= choice.chosen.length) return choice;
  const top = new TopRows(depth, -Infinity);
  const { signals, chosen, offsets } = choice;
  logOddsOf({ signals, chosen }, weights).forEach((logOdds, n) => top.offer(n, logOdds));
  // One buffer, since making a typed array costs more than filling it.
  const all = new Float32Array(depth * (signals.length + 2));
  const pick = (values: Float32Array, k: number): Float32Array => {
    const picked = all.subarray(k * depth, (k + 1) * depth);
    for (let n = 0; n < depth; n++) picked[n] = values[top.rows[n]];
    return picked;
  };
  return {
    signals: signals.map(pick),
    chosen: pick(chosen, signals.length),
    offsets: offsets && pick(offsets, signals.length + 1),
  };
}

/** Newton's method, within the bounds. */
function descend(weights: number[], choices: readonly Choice[], priors: readonly Prior[]): number[] {
  let slope = slopeAt(weights, choices, priors);
  for (let step = 0, reach = 1; step < NEWTON_STEPS; step++) {
    const proposed = newtonTarget(weights, slope, priors).map(
      (target, k) => weights[k] + reach * (target - weights[k]),
    );
    if (proposed.every((weight, k) => abs(weight - weights[k]) < 0.1 * priors[k].spread)) break;
    const next = slopeAt(proposed, choices, priors);
    if (next.loss < slope.loss) [weights, slope, reach] = [proposed, next, 1];
    else reach /= 2;
  }
  return weights;
}

/** The minimum of the quadratic approximation within the bounds, by coordinate descent. */
function newtonTarget(
  weights: readonly number[],
  { gradient, hessian }: Slope,
  priors: readonly Prior[],
): number[] {
  const target = [...weights];
  for (let sweep = 0; sweep < 300; sweep++) {
    priors.forEach(({ lowest, highest }, k) => {
      const line = k * priors.length;
      const slope = target.reduce(
        (sum, value, j) => sum + hessian[line + j] * (value - weights[j]),
        gradient[k],
      );
      target[k] = max(lowest, min(highest, target[k] - slope / hessian[line + k]));
    });
  }
  return target;
}

/** Of the negative logarithm of the posterior. */
function slopeAt(weights: readonly number[], choices: readonly Choice[], priors: readonly Prior[]): Slope {
  const size = priors.length;
  const gradient = new Float64Array(size);
  const hessian = new Float64Array(size * size);
  let loss = 0;
  priors.forEach(({ mean, spread }, k) => {
    loss += ((weights[k] - mean) / spread) ** 2 / 2;
    gradient[k] = (weights[k] - mean) / spread ** 2;
    hessian[k * size + k] = 1 / spread ** 2;
  });
  const means = new Float64Array(size);
  for (const choice of choices) {
    const { signals, chosen } = choice;
    const logOdds = logOddsOf(choice, weights);
    let [highest, total, mass] = [-Infinity, 0, 0];
    for (let n = 0; n < chosen.length; n++) highest = max(highest, logOdds[n]);
    const odds = new Float32Array(chosen.length);
    for (let n = 0; n < chosen.length; n++) {
      total += odds[n] = exp(logOdds[n] - highest);
      mass += chosen[n];
    }
    loss += mass * (highest + log(total)) - dot(chosen, logOdds);
    // The log odds have been used, so their array holds each signal in turn, times its chances.
    const moments = logOdds;
    for (let k = 0; k < size; k++) {
      const values = signals[k];
      means[k] = dot(values, odds) / total;
      gradient[k] += mass * means[k] - dot(values, chosen);
      for (let n = 0; n < values.length; n++) moments[n] = ((values[n] - means[k]) * odds[n] * mass) / total;
      for (let j = 0; j <= k; j++) hessian[j * size + k] = hessian[k * size + j] += dot(signals[j], moments);
    }
  }
  return { loss, gradient, hessian };
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}
