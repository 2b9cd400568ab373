import type { Heap } from './kernels/Heap.js';
import { DIMENSIONS, FACTOR_SCALE, FACTOR_SHARE, FACTORS, FEATURE_SHARE, ROW_BYTES } from './layout.js';

const { abs, max, round, sqrt } = Math;

/** The trust of an item with endless feedback. */
export const FULL_TRUST = 0.72;

// These functions name a row by its address.

export function lengthOf(bytes: Int8Array | Int16Array, from: number, to: number): number {
  let squares = 0;
  for (let at = from; at < to; at++) squares += bytes[at] * bytes[at];
  return sqrt(squares);
}

/** For so few bytes a loop is quicker than `set` or `copyWithin`. */
export function copyRow(source: Int32Array, from: number, target: Int32Array, to: number): void {
  for (let n = 0; n < ROW_BYTES >> 2; n++) target[(to >> 2) + n] = source[(from >> 2) + n];
}

/** Rounds factors into a row. Call `setTrust` afterwards. */
export function writeFactors({ i8, f32 }: Heap, row: number, factors: Float32Array): void {
  let largest = 0;
  for (let k = 0; k < FACTORS; k++) largest = max(largest, abs(factors[k]));
  const scale = largest > 1e-12 ? 127 / largest : 0;
  for (let k = 0; k < FACTORS; k++) i8[row + k] = round(factors[k] * scale);
  f32[(row + FACTOR_SCALE) / 4] = scale && 1 / scale;
}

/** The part, from 0 to 1, of the row's similarities that comes from its factors and not from its features. */
export function trustOf({ i8, f32 }: Heap, row: number): number {
  return (f32[(row + FACTOR_SHARE) / 4] * lengthOf(i8, row, row + FACTORS)) ** 2;
}

export function setTrust({ i8, f32 }: Heap, row: number, trust: number): void {
  const length = lengthOf(i8, row, row + FACTORS);
  f32[(row + FACTOR_SHARE) / 4] = length > 0 ? sqrt(trust) / length : 0;
  f32[(row + FEATURE_SHARE) / 4] =
    sqrt(length > 0 ? 1 - trust : 1) / lengthOf(i8, row + FACTORS, row + DIMENSIONS);
}

/** Adds the row's unit vector, times `weight`, to `sum` ([DIMENSIONS]). */
export function addDirection({ i8, f32 }: Heap, row: number, weight: number, sum: Float32Array): void {
  const factorShare = weight * f32[(row + FACTOR_SHARE) / 4];
  const featureShare = weight * f32[(row + FEATURE_SHARE) / 4];
  for (let k = 0; k < FACTORS; k++) sum[k] += i8[row + k] * factorShare;
  for (let k = FACTORS; k < DIMENSIONS; k++) sum[k] += i8[row + k] * featureShare;
}
