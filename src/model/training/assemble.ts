import { FEATURE_LENGTH } from '../content/writeFeatures.js';
import { bytesOf, startEncoding, type Tables } from '../encoding.js';
import type { Address } from '../kernels/types.js';
import { allocateLandmarks, MOST_LANDMARKS } from '../landmarks.js';
import { FACTOR_SCALE, FACTORS, FEATURES, POPULARITY, ROW_BYTES } from '../layout.js';
import { HALF_LIFE, type Settings } from '../parameters.js';
import { FULL_TRUST, setTrust, writeFactors } from '../rows.js';
import type { Factors } from './learnFactors.js';
import type { Matrix } from './matrix.js';
import { forecastPopularity, type Measures } from './measureItems.js';
import type { TrainingSet } from './TrainingSet.js';
import type { WorkerPool } from './WorkerPool.js';

/** The interest at which an item's factors get half of the full trust. */
const HALF_TRUSTED = 3;
const BATCH_ROWS = 16_384;
const NO_FACTORS = new Float32Array(FACTORS);

export interface Parts {
  readonly measures: Measures;
  readonly matrix: Matrix;
  readonly factors: Factors;
  readonly tables: Tables;
  readonly settings: Settings;
  /** [rows]: 1 for an item that gets a new item's chance. */
  readonly isNew?: Uint8Array;
}

/** The encoded model. */
export async function assemble(
  pool: WorkerPool,
  { content, ignoresTies }: TrainingSet,
  { measures, matrix, factors, tables, settings, isNew }: Parts,
): Promise<Uint8Array> {
  const { heap } = pool;
  const { interest } = measures;
  const { popularity, unliked, rareBelow } = forecastPopularity(measures, settings.forecasts.newUsers);
  const writeRow = (at: Address, row: number, column: number): void => {
    writeFactors(
      heap,
      at,
      column < 0 ? NO_FACTORS : heap.floats(factors.vectors + 4 * FACTORS * column, FACTORS),
    );
    heap.i8.set(content.features(row), at + FACTORS);
    heap.f32[(at + POPULARITY) / 4] = popularity[row];
    if (isNew?.[row]) heap.f32[(at + FACTOR_SCALE) / 4] = -1;
    setTrust(heap, at, (FULL_TRUST * interest[row]) / (interest[row] + HALF_TRUSTED));
  };

  const mark = heap.top;
  const leading = Array.from(matrix.rows.keys())
    .filter((column) => popularity[matrix.rows[column]] >= rareBelow)
    .sort((a, b) => popularity[matrix.rows[b]] - popularity[matrix.rows[a]])
    .slice(0, MOST_LANDMARKS);
  const landmarks = allocateLandmarks(heap, leading.length);
  leading.forEach((column, n) => writeRow(landmarks.rows + n * ROW_BYTES, matrix.rows[column], column));
  heap.kernels.fillTile(landmarks.tile, landmarks.rows, 0, landmarks.count);

  const landmarkRows = leading.map((column) => matrix.rows[column]);
  const typical = new Array<number>(FEATURES).fill(0);
  for (const row of landmarkRows) {
    content.features(row).forEach((value, k) => (typical[k] += value / FEATURE_LENGTH / leading.length));
  }
  const parameters = {
    weights: settings.weights,
    halfLife: HALF_LIFE,
    ignoresTies,
    newItemBonus: 0,
    tempersNovelty: true,
    unliked,
    rareBelow,
    typical,
    landmarks: landmarkRows,
  };
  const bytes = startEncoding(parameters, content.size, factors.gram, tables);
  const rows = heap.allocate(Math.min(BATCH_ROWS, content.size) * ROW_BYTES);
  for (let from = 0, column = 0; from < content.size; from += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, content.size - from);
    for (let n = 0; n < count; n++)
      writeRow(rows + n * ROW_BYTES, from + n, matrix.rows[column] === from + n ? column++ : -1);
    await pool.run('borrow', count, { rows, landmarks, unliked });
    bytes.set(
      bytesOf(heap.ints(rows, (count * ROW_BYTES) / 4)),
      bytes.length - (content.size - from) * ROW_BYTES,
    );
  }
  heap.top = mark;
  return bytes;
}
