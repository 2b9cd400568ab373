import { TABLES } from '../signals/index.js';
import type { Arrays } from '../signals/Signal.js';
import { assemble, type Parts } from './assemble.js';
import { learnFactors } from './learnFactors.js';
import { buildMatrix } from './matrix.js';
import type { TrainingSet } from './TrainingSet.js';
import { withContexts } from './withContexts.js';
import type { WorkerPool } from './WorkerPool.js';

interface Options extends Pick<Parts, 'measures' | 'settings' | 'isNew'> {
  readonly epochs: number;
  readonly onEpoch?: (done: number) => void;
}

/** Learns the signals' tables and the factors, and returns the encoded model. */
export async function learnModel(
  pool: WorkerPool,
  data: TrainingSet,
  { epochs, onEpoch, ...given }: Options,
): Promise<Uint8Array> {
  const { interactions, salt } = data;
  const { measures } = given;
  const { forecasts } = given.settings;
  const mark = pool.heap.top;
  const matrix = buildMatrix(pool.heap, interactions, measures.interest);
  const tables: Record<string, Arrays> = {};
  for (const table of TABLES) tables[table.name] = await table.learn({ pool, matrix, measures, forecasts });
  const factors = await learnFactors(pool, await withContexts(pool, matrix), { epochs, onEpoch, salt });
  const bytes = await assemble(pool, data, { ...given, matrix, factors, tables });
  pool.heap.top = mark;
  return bytes;
}
