import {
  FACTOR_SCALE,
  FACTOR_SHARE,
  FACTORS,
  FEATURE_SHARE,
  POPULARITY,
  QUERY_NEW_ITEM_BONUS,
  QUERY_NOVEL_ABOVE,
  QUERY_NOVELTY,
  QUERY_POPULARITY,
  QUERY_RARE_BELOW,
  QUERY_RARITY,
  QUERY_FACTOR_SCALE,
  QUERY_FEATURE_SCALE,
  QUERY_OFFSET,
} from '../layout';
import { dots, fetchRows, floatsAt, rowAt } from './rowDots';
import { floatsOf, GROUP_BYTES, groupDots, widen } from './tiles';

// @inline
function highestOf(values: v128): f32 {
  const pairs = f32x4.pmax(values, v128.shuffle<i64>(values, values, 1, 0));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** 1 / (1 + e^−x) in place, to a relative error of 10⁻⁵. Returns the highest. */
function logistic(from: usize, to: usize): f32 {
  let most = f32x4.splat(0);
  const toBase2 = f32x4.splat(-1.442695);
  const highest = f32x4.splat(120);
  const lowest = f32x4.splat(-120);
  // Adding 1.5 × 2²³ rounds to an integer and leaves it in the low bits.
  const rounder = f32x4.splat(12582912);
  const one = f32x4.splat(1);
  const c1 = f32x4.splat(0.6931242);
  const c2 = f32x4.splat(0.2402265);
  const c3 = f32x4.splat(0.0559064);
  const c4 = f32x4.splat(0.0096661);
  for (let at = from; at < to; at += 16) {
    const power = f32x4.pmax(f32x4.pmin(f32x4.mul(v128.load(at), toBase2), highest), lowest);
    const whole = f32x4.add(power, rounder);
    const x = f32x4.sub(power, f32x4.sub(whole, rounder));
    let sum = f32x4.add(f32x4.mul(c4, x), c3);
    sum = f32x4.add(f32x4.mul(sum, x), c2);
    sum = f32x4.add(f32x4.mul(sum, x), c1);
    sum = f32x4.add(f32x4.mul(sum, x), one);
    const chances = f32x4.div(one, f32x4.add(one, i32x4.add(sum, i32x4.shl(whole, 23))));
    v128.store(at, chances);
    most = f32x4.pmax(most, chances);
  }
  return highestOf(most);
}

export function score(table: usize, list: usize, count: i32, query: usize, out: usize): f32 {
  if (list) fetchRows(table, list, count);
  const zero = f32x4.splat(0);
  for (let n = 0, at = out; n < count; n += 4, at += 16) {
    const a = rowAt(table, list, n, count);
    const b = rowAt(table, list, n + 1, count);
    const c = rowAt(table, list, n + 2, count);
    const d = rowAt(table, list, n + 3, count);
    const factorDots = dots(a, b, c, d, false, query, 0);
    const featureDots = dots(a, b, c, d, false, query, FACTORS);
    const factors = f32x4.mul(factorDots, floatsAt(FACTOR_SHARE, a, b, c, d));
    const taste = f32x4.mul(factors, v128.load32_splat(query, QUERY_FACTOR_SCALE));
    const content = f32x4.mul(featureDots, v128.load32_splat(query, QUERY_FEATURE_SCALE));
    const excess = f32x4.pmax(f32x4.sub(content, v128.load32_splat(query, QUERY_NOVEL_ABOVE)), zero);
    const isNew = f32x4.lt(floatsAt(FACTOR_SCALE, a, b, c, d), zero);
    const match = f32x4.mul(excess, v128.load32_splat(query, QUERY_NOVELTY));
    const novelty = v128.and(f32x4.add(match, v128.load32_splat(query, QUERY_NEW_ITEM_BONUS)), isNew);
    const popularity = floatsAt(POPULARITY, a, b, c, d);
    const shortfall = f32x4.pmin(f32x4.sub(popularity, v128.load32_splat(query, QUERY_RARE_BELOW)), zero);
    const rarity = f32x4.mul(shortfall, v128.load32_splat(query, QUERY_RARITY));
    const prior = f32x4.add(f32x4.mul(popularity, v128.load32_splat(query, QUERY_POPULARITY)), rarity);
    const rest = f32x4.add(f32x4.add(v128.load(at), v128.load32_splat(query, QUERY_OFFSET)), prior);
    v128.store(at, f32x4.add(f32x4.add(taste, content), f32x4.add(rest, novelty)));
  }
  return logistic(out, out + 4 * count);
}

// @inline
function similarities(
  row: usize,
  factors: v128,
  factorShares: v128,
  features: v128,
  featureShares: v128,
): v128 {
  const taste = f32x4.mul(factors, f32x4.mul(factorShares, v128.load32_splat(row, FACTOR_SHARE)));
  const content = f32x4.mul(features, f32x4.mul(featureShares, v128.load32_splat(row, FEATURE_SHARE)));
  return f32x4.pmax(f32x4.pmin(f32x4.add(taste, content), f32x4.splat(1)), f32x4.splat(-1));
}

export function compare(row: usize, table: usize, list: usize, count: i32, out: usize, wide: usize): f32 {
  if (list) fetchRows(table, list, count);
  widen(wide, row);
  let most = f32x4.splat(-1);
  for (let n = 0; n < count; n += 4) {
    const a = rowAt(table, list, n, count);
    const b = rowAt(table, list, n + 1, count);
    const c = rowAt(table, list, n + 2, count);
    const d = rowAt(table, list, n + 3, count);
    const factors = dots(a, b, c, d, false, wide, 0);
    const features = dots(a, b, c, d, false, wide, FACTORS);
    const factorShares = floatsAt(FACTOR_SHARE, a, b, c, d);
    const featureShares = floatsAt(FEATURE_SHARE, a, b, c, d);
    const found = similarities(row, factors, factorShares, features, featureShares);
    v128.store(out + 4 * n, found);
    most = f32x4.pmax(most, found);
  }
  return highestOf(most);
}

export function compareTile(row: usize, tile: usize, count: i32, out: usize, wide: usize): void {
  widen(wide, row);
  for (let at = out, group = tile; at < out + 4 * count; at += 16, group += GROUP_BYTES) {
    const factors = groupDots(group, wide, 0);
    const features = groupDots(group, wide, FACTORS);
    v128.store(
      at,
      similarities(row, factors, floatsOf(group, FACTOR_SHARE), features, floatsOf(group, FEATURE_SHARE)),
    );
  }
}

export function nearest(row: usize, tile: usize, count: i32, out: usize, wide: usize): void {
  widen(wide, row);
  let best = f32x4.splat(0);
  let places = i32x4.splat(-1);
  let place = i32x4(0, 1, 2, 3);
  const four = i32x4.splat(4);
  for (let n = 0, group = tile; n < count; n += 4, group += GROUP_BYTES) {
    const matches = groupDots(group, wide, FACTORS);
    places = v128.bitselect(place, places, f32x4.gt(matches, best));
    best = f32x4.pmax(best, matches);
    place = i32x4.add(place, four);
  }
  v128.store(out, places);
  v128.store(out, best, 16);
}
