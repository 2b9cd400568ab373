import type { OnProgress } from '../../base/progress.js';
import { loadModel } from '../loadModel.js';
import type { Settings, Weights } from '../parameters.js';
import { DEFAULT_WEIGHTS, PRIORS } from '../signals/index.js';
import type { SplitKind } from '../splits.js';
import { choiceOfUser } from './choices.js';
import { chooseForecasts } from './chooseForecasts.js';
import { type Choice, fitWeights } from './fitWeights.js';
import { learnModel } from './learnModel.js';
import type { TrainingSet } from './TrainingSet.js';
import { validationOf } from './validationFolds.js';
import type { WorkerPool } from './WorkerPool.js';

const EPOCHS = 3;
/** More examples than give this many choices cost time, and fit the weights no better. */
const ENOUGH_CHOICES = 1_200;
const FIRST_CHOICES = 200;
/** A weight under this share of its prior's spread changes next to nothing. */
const FAINT = 0.15;

/** The settings that best predict held-out feedback: first the forecast of popularity, then the signals' weights. */
export async function chooseSettings(
  pool: WorkerPool,
  whole: TrainingSet,
  split: SplitKind,
  onProgress?: OnProgress,
): Promise<Settings> {
  const validation = validationOf(whole, split);
  const { folds, measure } = validation;
  const forecasts = chooseForecasts(validation);
  const settings = { forecasts, weights: DEFAULT_WEIGHTS };
  const choices: Choice[] = [];
  let weights = DEFAULT_WEIGHTS;
  for (const [n, { data, examples }] of folds.entries()) {
    onProgress?.('Choosing settings', n, folds.length);
    const bytes = await learnModel(pool, data, {
      measures: measure(data.interactions),
      settings,
      epochs: EPOCHS,
    });
    const model = await loadModel(bytes.length, [bytes], pool.kernels);
    const enough = choices.length + ENOUGH_CHOICES / folds.length;
    for (const example of examples) {
      const choice = choiceOfUser(model, example, weights);
      if (!choice) continue;
      if (choices.push(choice) >= enough) break;
      // What the defaults rank highest may not hold what the right weights would.
      if (choices.length === FIRST_CHOICES) weights = fit(choices);
    }
    onProgress?.('Choosing settings', n + 1, folds.length);
  }
  return { forecasts, weights: fit(choices) };
}

/** A signal whose weight is 0 costs a user nothing. */
function fit(choices: readonly Choice[]): Weights {
  const weights = fitWeights(choices, PRIORS, [40, 25]);
  const isFaint = (name: string): boolean =>
    PRIORS[name].lowest === 0 && weights[name] < FAINT * PRIORS[name].spread;
  return Object.fromEntries(
    Object.entries(weights).map(([name, weight]) => [name, isFaint(name) ? 0 : weight]),
  );
}
