import { FACTORS, ROW_BYTES } from '../layout';

/** The address of the nth row of `list`, or of the table itself if `list` is 0. Past the end it is the last one. */
// @inline
export function rowAt(table: usize, list: usize, n: i32, count: i32): usize {
  const place = min(n, count - 1);
  return table + <usize>(list ? load<i32>(list + 4 * place) : place) * ROW_BYTES;
}

/** Brings scattered rows into the cache, since WebAssembly cannot prefetch. Loads that wait for nothing overlap. */
export function fetchRows(table: usize, list: usize, count: i32): void {
  let sum = 0;
  for (let n = 0; n < count; n++) {
    const row = rowAt(table, list, n, count);
    sum += load<i32>(row) + load<i32>(row, 64);
  }
  // Nothing lives at address 0. The store keeps the loads from being optimised away.
  store<i32>(0, sum);
}

/** The products of 16 of a row's dimensions, from `at` on, with the two halves of a wide vector's, in four sums. */
// @inline
function dot16(row: usize, isWide: bool, at: usize, low: v128, high: v128): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(isWide ? v128.load(row + 2 * at) : v128.load8x8_s(row + at), low),
    i32x4.dot_i16x8_s(isWide ? v128.load(row + 2 * at + 16) : v128.load8x8_s(row + at + 8), high),
  );
}

/**
 * The dot products of a wide vector with four rows, over the factors (`at` is 0) or the features (it is FACTORS).
 * Each piece of the vector is loaded once for all four. The engine would not unroll a loop.
 */
// @inline
export function dots(a: usize, b: usize, c: usize, d: usize, isWide: bool, wide: usize, at: usize): v128 {
  let low = v128.load(wide + 2 * at);
  let high = v128.load(wide + 2 * at + 16);
  let s0 = dot16(a, isWide, at, low, high);
  let s1 = dot16(b, isWide, at, low, high);
  let s2 = dot16(c, isWide, at, low, high);
  let s3 = dot16(d, isWide, at, low, high);
  low = v128.load(wide + 2 * at + 32);
  high = v128.load(wide + 2 * at + 48);
  s0 = i32x4.add(s0, dot16(a, isWide, at + 16, low, high));
  s1 = i32x4.add(s1, dot16(b, isWide, at + 16, low, high));
  s2 = i32x4.add(s2, dot16(c, isWide, at + 16, low, high));
  s3 = i32x4.add(s3, dot16(d, isWide, at + 16, low, high));
  low = v128.load(wide + 2 * at + 64);
  high = v128.load(wide + 2 * at + 80);
  s0 = i32x4.add(s0, dot16(a, isWide, at + 32, low, high));
  s1 = i32x4.add(s1, dot16(b, isWide, at + 32, low, high));
  s2 = i32x4.add(s2, dot16(c, isWide, at + 32, low, high));
  s3 = i32x4.add(s3, dot16(d, isWide, at + 32, low, high));
  if (at === FACTORS) {
    low = v128.load(wide + 2 * at + 96);
    high = v128.load(wide + 2 * at + 112);
    s0 = i32x4.add(s0, dot16(a, isWide, at + 48, low, high));
    s1 = i32x4.add(s1, dot16(b, isWide, at + 48, low, high));
    s2 = i32x4.add(s2, dot16(c, isWide, at + 48, low, high));
    s3 = i32x4.add(s3, dot16(d, isWide, at + 48, low, high));
  }
  return totals(s0, s1, s2, s3);
}

/** For each of four rows, the total of its four sums. */
// @inline
function totals(s0: v128, s1: v128, s2: v128, s3: v128): v128 {
  const low = i32x4.add(v128.shuffle<i32>(s0, s1, 0, 4, 1, 5), v128.shuffle<i32>(s0, s1, 2, 6, 3, 7));
  const high = i32x4.add(v128.shuffle<i32>(s2, s3, 0, 4, 1, 5), v128.shuffle<i32>(s2, s3, 2, 6, 3, 7));
  return f32x4.convert_i32x4_s(
    i32x4.add(v128.shuffle<i64>(low, high, 0, 2), v128.shuffle<i64>(low, high, 1, 3)),
  );
}

/** One of the floats, named by its place in a row, of each of four rows. */
// @inline
export function floatsAt(field: usize, r0: usize, r1: usize, r2: usize, r3: usize): v128 {
  return f32x4(load<f32>(r0 + field), load<f32>(r1 + field), load<f32>(r2 + field), load<f32>(r3 + field));
}
