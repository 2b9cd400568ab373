import { type Arrangement, BLOCK_ROWS } from './blocks/Arrangement.js';
import { boundsFor, type Cosines } from './blocks/bounds.js';
import { RowStore } from './blocks/RowStore.js';
import type { Heap } from './kernels/Heap.js';
import type { Address } from './kernels/types.js';
import { FACTOR_SCALE, QUERY_BYTES, ROW_BYTES, TILE_BYTES, TILE_ROWS } from './layout.js';
import { copyRow } from './rows.js';
import type { Scan } from './types.js';

const ROW_WORDS = ROW_BYTES / 4;
/** So many fit in a heap. */
const MOST_ROWS = 2 ** 31 / ROW_BYTES;

/** A user as the kernels score them. */
export interface Query {
  /** [QUERY_BYTES] */
  readonly bytes: Int8Array;
  /** Log odds that some rows get on top. */
  readonly boostedRows: Int32Array;
  readonly boosts: Float32Array;
}

/** The kernels' passes over the items' rows. */
export class ItemTable extends RowStore {
  private readonly anchorTile: Address;
  private readonly anchorResults: Address;
  private readonly query: Address;
  private readonly wide: Address;
  private readonly list: Address;
  private readonly results: Address;
  private readonly stage: Address;
  private loaded: Int8Array | null = null;
  private zeroes = new Float32Array();

  /** The trained rows lie from `start` on. */
  constructor(heap: Heap, start: Address, arrangement: Arrangement) {
    super(heap, start, arrangement);
    this.anchorTile = heap.allocate(TILE_BYTES);
    this.anchorResults = heap.allocate(4 * TILE_ROWS);
    this.query = heap.allocate(QUERY_BYTES);
    this.wide = heap.allocate(QUERY_BYTES);
    this.list = heap.allocate(4 * BLOCK_ROWS);
    this.results = heap.allocate(4 * BLOCK_ROWS);
    this.stage = heap.allocate(BLOCK_ROWS * ROW_BYTES);
  }

  /** A float for each row to work in, which whoever uses it leaves at 0. */
  get spare(): Float32Array {
    if (this.size > this.zeroes.length) this.zeroes = new Float32Array(Math.ceil(this.size * 1.25));
    return this.zeroes;
  }

  /** Whether the row's factors come from its own feedback. */
  isLearnt(row: number): boolean {
    return this.heap.f32[(this.address(row) + FACTOR_SCALE) / 4] > 0;
  }

  isNew(row: number): boolean {
    return this.heap.f32[(this.address(row) + FACTOR_SCALE) / 4] < 0;
  }

  scoreAll(queries: readonly Query[], visit: (index: number, relevance: Float32Array) => void): void {
    const relevance = new Float32Array(this.size);
    queries.forEach(({ bytes, boostedRows, boosts }, index) => {
      relevance.fill(0);
      for (let at = 0; at < boosts.length; at++) relevance[boostedRows[at]] = boosts[at];
      this.blocks.forEach((rows, block) => {
        const results = this.heap.floats(this.results, rows.length);
        for (let n = 0; n < rows.length; n++) results[n] = rows[n] < 0 ? 0 : relevance[rows[n]];
        this.heap.kernels.score(this.startOf(block), 0, rows.length, this.load(bytes), this.results);
        for (let n = 0; n < rows.length; n++) if (rows[n] >= 0) relevance[rows[n]] = results[n];
      });
      visit(index, relevance);
    });
  }

  score({ bytes, boostedRows, boosts }: Query, rows: ArrayLike<number>): Float32Array {
    const { heap, spare } = this;
    const isOwnList = rows === boostedRows;
    const relevance = isOwnList ? boosts.slice() : new Float32Array(rows.length);
    if (!isOwnList) {
      for (let at = 0; at < boosts.length; at++) spare[boostedRows[at]] = boosts[at];
      for (let n = 0; n < rows.length; n++) relevance[n] = spare[rows[n]];
      for (let at = 0; at < boosts.length; at++) spare[boostedRows[at]] = 0;
    }
    const query = this.load(bytes);
    return this.inTurns(relevance, (from, count) =>
      heap.kernels.score(0, this.listOf(rows, from, count), count, query, this.results),
    );
  }

  /** The copy lies outside the heap, which cannot free anything, and passes through it a block at a time. */
  gather(given: Int32Array): { rows: Int32Array; score(query: Query): Float32Array } {
    const { heap, stage } = this;
    // A row and its address share a number, so that the sort needs no function.
    const sorted = new Float64Array(given)
      .map((row) => this.address(row) * (MOST_ROWS / ROW_BYTES) + row)
      .sort();
    const rows = new Int32Array(sorted.map((both) => both % MOST_ROWS));
    const places = new Map<number, number>();
    const words = new Int32Array(rows.length * ROW_WORDS);
    rows.forEach((row, place) => {
      places.set(row, place);
      copyRow(heap.i32, this.address(row), words, place * ROW_BYTES);
    });
    const score = ({ bytes, boostedRows, boosts }: Query): Float32Array => {
      const relevance = new Float32Array(rows.length);
      for (let at = 0; at < boosts.length; at++) {
        const place = places.get(boostedRows[at]);
        if (place !== undefined) relevance[place] = boosts[at];
      }
      return this.inTurns(relevance, (from, count) => {
        heap.i32.set(words.subarray(from * ROW_WORDS, (from + count) * ROW_WORDS), stage >> 2);
        heap.kernels.score(stage, 0, count, this.load(bytes), this.results);
      });
    };
    return { rows, score };
  }

  /** Without `cosines` the bounds are sure. */
  scan({ bytes, boostedRows }: Query, cosines?: Cosines): Scan {
    const results = this.heap.floats(this.results, BLOCK_ROWS);
    return {
      apart: boostedRows,
      boundOf: boundsFor(bytes, this.extents, cosines),
      score: (block, bar) => {
        const { length } = this.blocks[block];
        results.fill(0, 0, length);
        const most = this.heap.kernels.score(this.startOf(block), 0, length, this.load(bytes), this.results);
        return most < bar ? null : results;
      },
    };
  }

  compareWith(anchors: ArrayLike<number>): (row: number) => Float32Array {
    const { heap, anchorTile, anchorResults, wide } = this;
    const { kernels } = heap;
    const count = anchors.length;
    if (count > TILE_ROWS) throw new RangeError(`${count} anchors are more than the ${TILE_ROWS} that fit.`);
    kernels.fillTile(anchorTile, 0, this.listOf(anchors, 0, count), count);
    let results = heap.floats(anchorResults, count);
    return (row) => {
      kernels.compareTile(this.address(row), anchorTile, count, anchorResults, wide);
      // A view is emptied when the heap grows.
      if (results.length !== count) results = heap.floats(anchorResults, count);
      return results;
    };
  }

  compare(row: number, others: ArrayLike<number>): Float32Array {
    const { heap, results, wide } = this;
    return this.inTurns(new Float32Array(others.length), (from, count) =>
      heap.kernels.compare(this.address(row), 0, this.listOf(others, from, count), count, results, wide),
    );
  }

  compareBlock(row: number, block: number, bar: number): Float32Array | null {
    const { length } = this.blocks[block];
    const most = this.heap.kernels.compare(
      this.address(row),
      this.startOf(block),
      0,
      length,
      this.results,
      this.wide,
    );
    return most < bar ? null : this.heap.floats(this.results, length);
  }

  private load(bytes: Int8Array): Address {
    if (this.loaded !== bytes) this.heap.i8.set((this.loaded = bytes), this.query);
    return this.query;
  }

  /** Runs a kernel on a block's worth of rows at a time, with `values` as its results before and after. */
  private inTurns(values: Float32Array, run: (from: number, count: number) => void): Float32Array {
    for (let from = 0; from < values.length; from += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, values.length - from);
      const results = this.heap.floats(this.results, count);
      results.set(values.subarray(from, from + count));
      run(from, count);
      values.set(results, from);
    }
    return values;
  }

  /** The rows are counted from address 0. */
  private listOf(rows: ArrayLike<number>, from: number, count: number): Address {
    const list = this.heap.ints(this.list, count);
    for (let n = 0; n < count; n++) list[n] = this.address(rows[from + n]) / ROW_BYTES;
    return this.list;
  }
}
