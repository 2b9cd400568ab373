import * as layout from '../layout.js';
import type { Address, Kernels } from './types.js';

const { exp, max, min } = Math;
const { DIMENSIONS, FACTOR_SHARE, FACTORS, FEATURE_SHARE, INDEX_SHIFT, ROW_BYTES, WEIGHT_MASK, WEIGHT_ONE } =
  layout;

/** The kernels in plain TypeScript, which the SIMD ones are tested and measured against. */
export function plainKernels(memory: WebAssembly.Memory): Kernels {
  return new PlainKernels(memory);
}

/** Its tiles hold only the addresses of their rows. */
class PlainKernels implements Kernels {
  private i8 = new Int8Array();
  private i16 = new Int16Array();
  private i32 = new Int32Array();
  private f32 = new Float32Array();

  constructor(private readonly memory: WebAssembly.Memory) {}

  gramian(vectors: Address, count: number, out: Address): void {
    const { f32 } = this.viewed();
    f32.fill(0, out >> 2, (out >> 2) + FACTORS * FACTORS);
    for (let n = 0, vector = vectors >> 2; n < count; n++, vector += FACTORS) {
      for (let k = 0; k < FACTORS; k++) addScaled(f32, (out >> 2) + k * FACTORS, vector, f32[vector + k]);
    }
  }

  solve(
    x: Address,
    others: Address,
    entries: Address,
    count: number,
    gram: Address,
    steps: number,
    scratch: Address,
  ): void {
    const { f32, i32 } = this.viewed();
    const gradient = scratch >> 2;
    const direction = gradient + FACTORS;
    const curved = direction + FACTORS;
    const apply = (out: number, vector: number, target: number): void => {
      for (let k = 0; k < FACTORS; k++) f32[out + k] = dot(f32, (gram >> 2) + k * FACTORS, vector);
      for (let n = 0; n < count; n++) {
        const entry = i32[(entries >> 2) + n];
        const other = (others >> 2) + (entry >>> INDEX_SHIFT) * FACTORS;
        const weight = (entry & WEIGHT_MASK) / WEIGHT_ONE;
        if (weight > 0) addScaled(f32, out, other, weight * (dot(f32, other, vector) - target));
      }
    };
    apply(gradient, x >> 2, 1);
    f32.copyWithin(direction, gradient, direction);
    let error = dot(f32, gradient, gradient);
    for (let step = 0; step < steps && error > 1e-14; step++) {
      apply(curved, direction, 0);
      const length = -error / dot(f32, direction, curved);
      addScaled(f32, x >> 2, direction, length);
      addScaled(f32, gradient, curved, length);
      const remaining = dot(f32, gradient, gradient);
      const kept = remaining / error;
      for (let k = 0; k < FACTORS; k++) f32[direction + k] = f32[gradient + k] + kept * f32[direction + k];
      error = remaining;
    }
  }

  fillTile(tile: Address, table: Address, list: Address, count: number): void {
    const { i32 } = this.viewed();
    for (let n = 0; n < count; n++)
      i32[(tile >> 2) + n] = table + ROW_BYTES * (list ? i32[(list >> 2) + n] : n);
  }

  score(table: Address, list: Address, count: number, query: Address, out: Address): number {
    const { f32, i32 } = this.viewed();
    let most = 0;
    for (let n = 0, at = out >> 2; n < count; n++, at++) {
      const row = table + ROW_BYTES * (list ? i32[(list >> 2) + n] : n);
      f32[at] = 1 / (1 + exp(min(83, -f32[at] - this.logOdds(query, row))));
      most = max(most, f32[at]);
    }
    return most;
  }

  compare(row: Address, table: Address, list: Address, count: number, out: Address): number {
    const { i32, f32 } = this.viewed();
    let most = -1;
    for (let n = 0, at = out >> 2; n < count; n++, at++) {
      f32[at] = this.similarity(row, table + ROW_BYTES * (list ? i32[(list >> 2) + n] : n));
      most = max(most, f32[at]);
    }
    return most;
  }

  compareTile(row: Address, tile: Address, count: number, out: Address): void {
    const { i32, f32 } = this.viewed();
    for (let n = 0; n < count; n++) f32[(out >> 2) + n] = this.similarity(row, i32[(tile >> 2) + n]);
  }

  nearest(row: Address, tile: Address, count: number, out: Address): void {
    const { i8, i32, f32 } = this.viewed();
    const places = out >> 2;
    i32.fill(-1, places, places + 4).fill(0, places + 4, places + 8);
    for (let n = 0; n < count; n++) {
      const match = byteDot(i8, row, i8, i32[(tile >> 2) + n], FACTORS, DIMENSIONS);
      if (match <= f32[places + 4 + (n & 3)]) continue;
      i32[places + (n & 3)] = n;
      f32[places + 4 + (n & 3)] = match;
    }
  }

  private similarity(row: Address, other: Address): number {
    const { i8 } = this;
    const taste =
      byteDot(i8, row, i8, other, 0, FACTORS) *
      this.float(row, FACTOR_SHARE) *
      this.float(other, FACTOR_SHARE);
    const content =
      byteDot(i8, row, i8, other, FACTORS, DIMENSIONS) *
      this.float(row, FEATURE_SHARE) *
      this.float(other, FEATURE_SHARE);
    return max(-1, min(1, taste + content));
  }

  private logOdds(query: Address, row: Address): number {
    const { i8, i16 } = this;
    const factors = byteDot(i16, query >> 1, i8, row, 0, FACTORS) * this.float(row, FACTOR_SHARE);
    const content =
      byteDot(i16, query >> 1, i8, row, FACTORS, DIMENSIONS) * this.float(query, layout.QUERY_FEATURE_SCALE);
    const popularity = this.float(row, layout.POPULARITY);
    const excess = max(0, content - this.float(query, layout.QUERY_NOVEL_ABOVE));
    const novelty =
      this.float(query, layout.QUERY_NOVELTY) * excess + this.float(query, layout.QUERY_NEW_ITEM_BONUS);
    return (
      this.float(query, layout.QUERY_OFFSET) +
      this.float(query, layout.QUERY_FACTOR_SCALE) * factors +
      content +
      (this.float(row, layout.FACTOR_SCALE) < 0 ? novelty : 0) +
      this.float(query, layout.QUERY_POPULARITY) * popularity +
      this.float(query, layout.QUERY_RARITY) * min(0, popularity - this.float(query, layout.QUERY_RARE_BELOW))
    );
  }

  private float(address: Address, field: number): number {
    return this.f32[(address + field) >> 2];
  }

  /** Follows the memory as it grows. */
  private viewed(): { i8: Int8Array; i32: Int32Array; f32: Float32Array } {
    const { buffer } = this.memory;
    if (buffer !== this.i8.buffer) {
      this.i8 = new Int8Array(buffer);
      this.i16 = new Int16Array(buffer);
      this.i32 = new Int32Array(buffer);
      this.f32 = new Float32Array(buffer);
    }
    return { i8: this.i8, i32: this.i32, f32: this.f32 };
  }
}

function dot(f32: Float32Array, a: number, b: number): number {
  let sum = 0;
  for (let k = 0; k < FACTORS; k++) sum += f32[a + k] * f32[b + k];
  return sum;
}

function addScaled(f32: Float32Array, to: number, vector: number, weight: number): void {
  for (let k = 0; k < FACTORS; k++) f32[to + k] += weight * f32[vector + k];
}

function byteDot(
  left: Int8Array | Int16Array,
  a: number,
  right: Int8Array,
  b: number,
  from: number,
  to: number,
): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum = (sum + left[a + k] * right[b + k]) | 0;
  return sum;
}
