import { ROW_BYTES } from '../layout';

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

// The offsets are literals, so that each becomes part of its load.

/** The products of a row's factors with a wide vector's, in four sums. */
// @inline
export function factorSums(row: usize, wide: usize): v128 {
  let sums = i32x4.dot_i16x8_s(v128.load8x8_s(row), v128.load(wide));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 8), v128.load(wide, 16)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 16), v128.load(wide, 32)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 24), v128.load(wide, 48)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 32), v128.load(wide, 64)));
  return i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 40), v128.load(wide, 80)));
}

// @inline
export function featureSums(row: usize, wide: usize): v128 {
  let sums = i32x4.dot_i16x8_s(v128.load8x8_s(row, 48), v128.load(wide, 96));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 56), v128.load(wide, 112)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 64), v128.load(wide, 128)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 72), v128.load(wide, 144)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 80), v128.load(wide, 160)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 88), v128.load(wide, 176)));
  sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 96), v128.load(wide, 192)));
  return i32x4.add(sums, i32x4.dot_i16x8_s(v128.load8x8_s(row, 104), v128.load(wide, 208)));
}

/** For each of four rows, the total of its four sums. */
// @inline
export function totals(s0: v128, s1: v128, s2: v128, s3: v128): v128 {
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
