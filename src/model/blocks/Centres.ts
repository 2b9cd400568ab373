import type { Heap } from '../kernels/Heap.js';
import type { Address } from '../kernels/types.js';
import * as layout from '../layout.js';
import { lengthOf } from '../rows.js';
import type { Cosines } from './bounds.js';

const { abs, hypot, max, min, round, sqrt } = Math;
const { DIMENSIONS, FACTOR_SHARE, FACTORS, FEATURE_SHARE, QUERY_BYTES, ROW_BYTES } = layout;

/** Blocks are sorted by a likely cosine, rounded to this many steps. */
const STEPS = 1_024;
const STRETCH = 128;
/** Of a block's rows, less their mean, few have a higher cosine with a given direction than this. */
const STRAY = 0.2;
/** The same for a row's nearest neighbours, which a loose block is likelier to hold than its centre shows. */
const NEIGHBOUR_STRAY = 0.7;

/** The factors, and the features: their dimensions, and where a centre has their share and their tightness. */
export const PARTS = [
  { from: 0, to: FACTORS, share: FACTOR_SHARE, tightness: layout.CENTRE_FACTOR_TIGHTNESS },
  { from: FACTORS, to: DIMENSIONS, share: FEATURE_SHARE, tightness: layout.CENTRE_FEATURE_TIGHTNESS },
] as const;

/** By block: a likely cosine is `slopes` times the centre's, plus `strays`. */
interface Lines {
  readonly slopes: Float32Array;
  readonly strays: Float32Array;
}

const spreadOf = (tightness: number): number => sqrt(max(0, 1 - tightness * tightness));

/** The centres of the first `count` blocks. They tell where to look, and prove nothing. */
export class Centres {
  readonly #direction: Address;
  readonly #wide: Address;
  readonly #results: Address;
  #lines: { readonly parts: Lines[]; readonly whole: Lines } | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly start: Address,
    readonly count: number,
  ) {
    this.#direction = heap.allocate(ROW_BYTES);
    this.#wide = heap.allocate(QUERY_BYTES);
    this.#results = heap.claim(4 * count + 16);
  }

  /** All of so many blocks: those without a centre, then the others, the likeliest to hold the row's neighbours first. */
  order(row: Address, blocks: number): Int32Array {
    const { slopes, strays } = (this.#lines ??= this.#measure()).whole;
    const near = this.#compare(row, 0, this.count);
    const steps = new Int16Array(blocks);
    for (let block = 0; block < near.length; block++)
      steps[block] = 1 + (2 - slopes[block] * near[block] - strays[block]) * (STEPS / 3);
    const starts = new Int32Array(STEPS + 3);
    for (let block = 0; block < blocks; block++) starts[steps[block] + 1]++;
    for (let step = 1; step < starts.length; step++) starts[step] += starts[step - 1];
    const order = new Int32Array(blocks);
    for (let block = 0; block < blocks; block++) order[starts[steps[block]]++] = block;
    return order;
  }

  /** The highest that a row is likely to have. They are worked out a stretch of blocks at a time, as they are asked for. */
  likelyCosines({ buffer }: Int8Array): Cosines {
    const wide = new Int16Array(buffer);
    const lines = (this.#lines ??= this.#measure()).parts;
    const parts = PARTS.map(({ from, to, share }) => {
      const largest = wide.subarray(from, to).reduce((most, value) => max(most, abs(value)), 1);
      const row = new Int8Array(ROW_BYTES);
      for (let k = from; k < to; k++) row[k] = round((127 * wide[k]) / largest);
      new Float32Array(row.buffer)[share / 4] = 1 / max(1, lengthOf(row, from, to));
      return { row, first: -STRETCH, near: new Float32Array(STRETCH) };
    });
    return (block, part) => {
      if (block >= this.count) return 1;
      const own = parts[part];
      if (block < own.first || block >= own.first + STRETCH) {
        this.heap.i8.set(own.row, this.#direction);
        own.near.set(this.#compare(this.#direction, (own.first = block), min(STRETCH, this.count - block)));
      }
      const { slopes, strays } = lines[part];
      return max(0, min(1, slopes[block] * own.near[block - own.first] + strays[block]));
    };
  }

  #compare(row: Address, first: number, count: number): Float32Array {
    this.heap.kernels.compare(row, this.start + first * ROW_BYTES, 0, count, this.#results, this.#wide);
    return this.heap.floats(this.#results, count);
  }

  #measure(): { parts: Lines[]; whole: Lines } {
    const { i8, f32 } = this.heap;
    const parts = PARTS.map(({ from, to, share, tightness }) => {
      const [slopes, strays] = [new Float32Array(this.count), new Float32Array(this.count)];
      for (let block = 0, at = this.start; block < this.count; block++, at += ROW_BYTES) {
        const tight = f32[(at + tightness) / 4];
        slopes[block] = tight / max(1e-9, f32[(at + share) / 4] * lengthOf(i8, at + from, at + to));
        strays[block] = STRAY * spreadOf(tight);
      }
      return { slopes, strays };
    });
    // The length of the mean of the rows' unit vectors.
    const slopes = parts[0].slopes.map((slope, block) =>
      min(1, 1 / hypot(slope && 1 / slope, 1 / parts[1].slopes[block])),
    );
    return { parts, whole: { slopes, strays: slopes.map((tight) => NEIGHBOUR_STRAY * spreadOf(tight)) } };
  }
}
