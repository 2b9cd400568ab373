import { BlendedModel } from './BlendedModel.js';
import { ModelReader } from './encoding.js';
import type { KernelFactory } from './kernels/types.js';
import { type LoadedModel, nothingLoaded, readModel } from './LoadedModel.js';
import { HALF_LIFE } from './parameters.js';
import { DEFAULT_WEIGHTS } from './signals/index.js';
import type { Model } from './types.js';

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Loads what `train` returned, holding no more than one chunk beside the model. */
export async function loadParts(
  byteLength: number,
  chunks: Chunks,
  { shared = false } = {},
): Promise<LoadedModel> {
  const reader = new ModelReader(byteLength, chunks);
  try {
    return await readModel(reader, shared);
  } finally {
    await reader.close();
  }
}

export async function loadModel(
  byteLength: number,
  chunks: Chunks,
  kernels?: KernelFactory,
): Promise<BlendedModel> {
  return new BlendedModel(await loadParts(byteLength, chunks), kernels);
}

/** Any number of threads may each make a model of the same shared parts. */
export function modelOf(loaded: LoadedModel): Model {
  return new BlendedModel(loaded);
}

/** A model with no rows, for `place` to fill: what serves before the first training. */
export function emptyModel(): Model {
  return modelOf(
    nothingLoaded({
      weights: DEFAULT_WEIGHTS,
      halfLife: HALF_LIFE,
      ignoresTies: false,
      newItemBonus: 0,
      landmarks: [],
      typical: [],
      unliked: 0,
      rareBelow: 0,
      rows: 0,
      tables: {},
    }),
  );
}
