import { collectAfterModel } from '../../base/collectAfterModel.js';
import type { OnProgress } from '../../base/progress.js';
import { intsOf } from '../arrays.js';
import { BlendedModel } from '../BlendedModel.js';
import type { ContentTable } from '../content/ContentTable.js';
import { hashText } from '../content/hashing.js';
import { amended } from '../encoding.js';
import type { KernelFactory } from '../kernels/types.js';
import { readInPlace } from '../LoadedModel.js';
import { findOrder, tiesAreNoise } from '../order/findOrder.js';
import { shuffleTies } from '../order/shuffleTies.js';
import type { SplitKind } from '../splits.js';
import type { Interactions } from '../types.js';
import { arrangeBlocks } from './arrangeBlocks.js';
import { chooseSettings } from './chooseSettings.js';
import { ItemCounts } from './ItemCounts.js';
import { learnModel } from './learnModel.js';
import { measureItems } from './measureItems.js';
import { bonusForNewItems, chooseNewItems } from './newItems.js';
import { checkFeedback } from './TrainingSet.js';
import { WorkerPool } from './WorkerPool.js';

/** What fits the 2 GB that the kernels address. All users are folded in, whether or not they were in the sample. */
export const TRAINING_SAMPLE = { users: 500_000, events: 50_000_000 };

const EPOCHS = 6;
/** With fewer events and items than this for each thread, starting one costs more than it saves. */
const WORK_PER_THREAD = 10_000;

export interface TrainingOptions {
  readonly content: ContentTable;
  /** Of at most about TRAINING_SAMPLE. */
  readonly interactions: Interactions;
  /** Of all users, if `interactions` is a sample. Training releases them. */
  readonly counts?: ItemCounts;
  /** [rows]: numbers that rise in the order in which the items arrived. By default the rows do. */
  readonly itemKeys?: Int32Array;
  /** The rows that have had their chance without feedback, by being shown IMPRESSIONS_FOR_A_CHANCE times. */
  readonly wellShown?: readonly number[];
  /** How feedback is held out to choose settings. By default it is by time, if there are times. */
  readonly split?: SplitKind;
  readonly seed: string;
  /** At most this many, the caller's included. The result does not depend on it. */
  readonly threads: number;
  readonly onProgress?: OnProgress;
  /** Other kernels than the fastest, to compare with. They run on one thread. */
  readonly kernels?: KernelFactory;
}

/** Chooses settings on validation splits, learns from all the feedback, and returns the encoded model. */
export async function train({
  content,
  interactions,
  counts = new ItemCounts(content.size, interactions),
  itemKeys,
  wellShown = [],
  split = 'time',
  seed,
  threads,
  onProgress,
  kernels,
}: TrainingOptions): Promise<Uint8Array> {
  checkFeedback(interactions, content.size);
  const order = findOrder(interactions);
  const ignoresTies = tiesAreNoise(order);
  const data = {
    content,
    interactions: ignoresTies ? shuffleTies(interactions) : interactions,
    ignoresTies,
    salt: hashText(seed, 0),
  };
  const useful = Math.floor((interactions.rows.length + content.size) / WORK_PER_THREAD);
  const report = (done: number): void => onProgress?.('Training', done, EPOCHS + 1);
  const isNew = chooseNewItems(counts, data.salt, wellShown, itemKeys);
  // A function of its own, so that the pool and the measures are garbage when it ends.
  const learn = async (): Promise<Uint8Array> => {
    const measures = measureItems(data, counts);
    counts.release();
    const pool = new WorkerPool(kernels ? 1 : Math.max(1, Math.min(threads, useful)), kernels);
    try {
      const settings = await chooseSettings(pool, data, order.hasTimes ? split : 'user', onProgress);
      await collectAfterModel(content.size);
      report(0);
      return await learnModel(pool, data, { measures, settings, isNew, epochs: EPOCHS, onEpoch: report });
    } finally {
      await pool.close();
    }
  };
  const learnt = await learn();
  await collectAfterModel(content.size);
  const model = new BlendedModel(await readInPlace(learnt), kernels);
  const newItemBonus = bonusForNewItems(model, data.interactions, isNew);
  const blocks = arrangeBlocks(model);
  report(EPOCHS + 1);
  const { names, values } = content.genres.affinities();
  const tables = { genres: [intsOf(values)], ...(blocks && { blocks }) };
  return amended(learnt, model.header, { newItemBonus, genres: names }, tables);
}
