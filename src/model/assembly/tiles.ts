import { DIMENSIONS, FACTOR_SCALE, TILE_ROW_BYTES } from '../layout';
import { dots, rowAt } from './rowDots';

const WIDE: usize = 2 * DIMENSIONS;
/** A tile is groups of four rows: their wide vectors, then each of their floats as one SIMD value. */
export const GROUP_BYTES: usize = 4 * TILE_ROW_BYTES;

/** Copies the first `count` rows of `list`, or of the table itself if `list` is 0, into a tile. */
export function fillTile(tile: usize, table: usize, list: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const row = rowAt(table, list, n, count);
    const group = tile + (n >> 2) * GROUP_BYTES;
    widen(group + (n & 3) * WIDE, row);
    const lane = group + 4 * WIDE + 4 * (n & 3);
    store<f32>(lane, load<f32>(row, FACTOR_SCALE));
    store<f32>(lane, load<f32>(row, FACTOR_SCALE + 4), 16);
    store<f32>(lane, load<f32>(row, FACTOR_SCALE + 8), 32);
    store<f32>(lane, load<f32>(row, FACTOR_SCALE + 12), 48);
  }
}

// @inline
function widen16(to: usize, row: usize, at: usize): void {
  v128.store(to + 2 * at, v128.load8x8_s(row + at));
  v128.store(to + 2 * at + 16, v128.load8x8_s(row + at + 8));
}

// @inline
export function widen(to: usize, row: usize): void {
  widen16(to, row, 0);
  widen16(to, row, 16);
  widen16(to, row, 32);
  widen16(to, row, 48);
  widen16(to, row, 64);
  widen16(to, row, 80);
  widen16(to, row, 96);
}

/** One of the floats, named by its place in a row, of each of a group's four rows. */
// @inline
export function floatsOf(group: usize, field: usize): v128 {
  return v128.load(group + 4 * WIDE + 4 * (field - FACTOR_SCALE));
}

/** As `dots`, for a group's four rows. */
// @inline
export function groupDots(group: usize, vector: usize, at: usize): v128 {
  return dots(group, group + WIDE, group + 2 * WIDE, group + 3 * WIDE, true, vector, at);
}
