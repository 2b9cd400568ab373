import type { BlendedModel } from '../BlendedModel.js';
import { type Arrangement, BLOCK_ROWS } from '../blocks/Arrangement.js';
import { PARTS } from '../blocks/Centres.js';
import { FEATURE_LENGTH } from '../content/writeFeatures.js';
import type { ItemTable } from '../ItemTable.js';
import type { Address } from '../kernels/types.js';
import * as layout from '../layout.js';
import { addDirection, lengthOf } from '../rows.js';

const { abs, ceil, floor, hypot, max, min, round, sqrt } = Math;
const { DIMENSIONS, FACTOR_SHARE, FEATURE_SHARE, POPULARITY, QUERY_BYTES, ROW_BYTES, TILE_BYTES } = layout;

/** The most popular rows are one band, and each further band is half as long as all before it. */
const FIRST_BAND = 2_048;
/** k-means: the most clusters in one step, the rows that it aims at for each, its sample for each, and its rounds. */
const [BRANCHES, CLUSTER_ROWS, SAMPLE, ROUNDS] = [32, 128, 48, 6];

/**
 * Blocks of rows that are about as popular, all new or none, and alike. The first two make bounds on relevance
 * tight, and the last lets similar items be sought near a few centres. Null for a catalogue of one band.
 */
export function arrangeBlocks({ table }: BlendedModel): Arrangement | null {
  if (table.size <= FIRST_BAND) return null;
  const clusterer = new Clusterer(table);
  const blocks = bandsOf(table).flatMap((band) => clusterer.split(band));
  const order = new Int32Array(table.size);
  const starts = new Int32Array(blocks.length + 1);
  const centres = new Int32Array((blocks.length * ROW_BYTES) / 4);
  blocks.forEach((rows, block) => {
    order.set(rows, starts[block]);
    starts[block + 1] = starts[block] + rows.length;
    centres.set(clusterer.centreOf(rows), (block * ROW_BYTES) / 4);
  });
  return [order, starts, centres];
}

/** Each band's rows are rising. The bands that hold users' best items come first, and raise the floors early. */
function bandsOf(table: ItemTable): Int32Array[] {
  const all = new Int32Array(table.size).map((_, row) => row);
  const popularityOf = (row: number): number => table.heap.f32[(table.address(row) + POPULARITY) / 4];
  const bands = [false, true].flatMap((isNew) => {
    const rows = all.filter((row) => table.isNew(row) === isNew);
    const rising = new Float32Array(rows.length).map((_, n) => popularityOf(rows[n])).sort();
    const own: { rows: Int32Array; top: number }[] = [];
    for (let end = FIRST_BAND, above = Infinity; above > -Infinity; end += max(FIRST_BAND, end >> 1)) {
      const least = rising[rising.length - end] ?? -Infinity;
      const band = rows.filter((row) => popularityOf(row) >= least && popularityOf(row) < above);
      // A new item's bonus and novelty are worth about two in log odds.
      if (band.length > 0) own.push({ rows: band, top: min(above, rising.at(-1)!) + (isNew ? 2 : 0) });
      above = least;
    }
    return own;
  });
  return bands.sort((a, b) => b.top - a.top).map(({ rows }) => rows);
}

/** Spherical k-means, from the top down. */
class Clusterer {
  private readonly centres: Address;
  private readonly tile: Address;
  private readonly results: Address;
  private readonly wide: Address;

  constructor(private readonly table: ItemTable) {
    this.centres = table.heap.claim(BRANCHES * (ROW_BYTES + 4) + TILE_BYTES + QUERY_BYTES);
    this.tile = this.centres + BRANCHES * ROW_BYTES;
    this.results = this.tile + TILE_BYTES;
    this.wide = this.results + 4 * BRANCHES;
  }

  split(rows: Int32Array): Int32Array[] {
    if (rows.length <= BLOCK_ROWS / 2) return [rows];
    const count = min(BRANCHES, ceil(rows.length / CLUSTER_ROWS));
    const sample = new Int32Array(count * SAMPLE).map(
      (_, n, { length }) => rows[floor((n * rows.length) / length)],
    );
    let clusters: Int32Array[] = Array.from({ length: count }, (_, n) =>
      sample.subarray(n * SAMPLE, n * SAMPLE + 1),
    );
    for (let done = 0; done < ROUNDS; done++) clusters = this.assign(sample, clusters);
    clusters = this.assign(rows, clusters);
    // Rows that are all alike cannot be told apart.
    if (clusters.some(({ length }) => length > 0.9 * rows.length))
      clusters = [rows.subarray(0, rows.length >> 1), rows.subarray(rows.length >> 1)];
    return clusters.flatMap((cluster) => this.split(cluster));
  }

  /** The bytes of a row whose unit vector is the mean direction of these. They are valid until the next call. */
  centreOf(rows: Int32Array, at: Address = this.centres): Int32Array {
    const { heap } = this.table;
    const sum = new Float32Array(DIMENSIONS);
    const lengths = [1e-12, 1e-12];
    for (const row of rows) {
      const address = this.table.address(row);
      addDirection(heap, address, 1, sum);
      // A row's features are stored at about one length, and its unit vector leaves the rest to its factors.
      const features = min(1, heap.f32[(address + FEATURE_SHARE) / 4] * FEATURE_LENGTH);
      lengths[0] += sqrt(1 - features * features);
      lengths[1] += features;
    }
    PARTS.forEach(({ from, to, tightness }, part) => {
      heap.f32[(at + tightness) / 4] = min(1, hypot(...sum.subarray(from, to)) / lengths[part]);
    });
    const largest = sum.reduce((most, value) => max(most, abs(value)), 1e-12);
    sum.forEach((value, k) => (heap.i8[at + k] = round((127 * value) / largest)));
    const share = 1 / max(1, lengthOf(heap.i8, at, at + DIMENSIONS));
    heap.f32[(at + FACTOR_SHARE) / 4] = heap.f32[(at + FEATURE_SHARE) / 4] = share;
    return heap.ints(at, ROW_BYTES / 4);
  }

  /** Each row goes to the nearest centre of the clusters. None of the result is empty. */
  private assign(rows: Int32Array, clusters: readonly Int32Array[]): Int32Array[] {
    const { table, centres, tile, results, wide } = this;
    const { kernels } = table.heap;
    clusters.forEach((cluster, n) => this.centreOf(cluster, centres + n * ROW_BYTES));
    kernels.fillTile(tile, centres, 0, clusters.length);
    const similarities = table.heap.floats(results, clusters.length);
    const members = clusters.map((): number[] => []);
    for (const row of rows) {
      kernels.compareTile(table.address(row), tile, clusters.length, results, wide);
      let nearest = 0;
      for (let n = 1; n < similarities.length; n++) if (similarities[n] > similarities[nearest]) nearest = n;
      members[nearest].push(row);
    }
    return members.filter(({ length }) => length > 0).map((list) => Int32Array.from(list));
  }
}
