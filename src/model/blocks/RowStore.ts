import { grown } from '../../base/grown.js';
import { countBelow } from '../arrays.js';
import type { Heap } from '../kernels/Heap.js';
import type { Address } from '../kernels/types.js';
import { ROW_BYTES } from '../layout.js';
import { type Arrangement, BLOCK_ROWS } from './Arrangement.js';
import { Extents } from './bounds.js';

const BLOCK_BYTES = BLOCK_ROWS * ROW_BYTES;

/**
 * Where the rows lie: block after block, so that a block is read in one sweep. The trained rows are never written
 * again, which lets threads share them. A row that is new or changes goes to a block of this thread's own.
 */
export class RowStore {
  size: number;
  /** By block: its rows. */
  readonly blocks: Int32Array[] = [];
  readonly #trainedBlocks: number;
  /** By block, rising. */
  #starts: Int32Array;
  readonly #extents = new Extents();
  /** By row. */
  #addresses: Int32Array;
  #room = { from: 0, to: 0 };

  constructor(
    readonly heap: Heap,
    start: Address,
    [order, starts]: Arrangement,
  ) {
    this.size = order.length;
    this.#trainedBlocks = starts.length - 1;
    this.#starts = starts.subarray(0, -1).map((place) => start + place * ROW_BYTES);
    this.#addresses = new Int32Array(order.length);
    for (let place = 0; place < order.length; place++)
      this.#addresses[order[place]] = start + place * ROW_BYTES;
    for (let block = 0; block < this.#trainedBlocks; block++)
      this.blocks.push(order.subarray(starts[block], starts[block + 1]));
  }

  address(row: number): Address {
    if (!(row >= 0 && row < this.size))
      throw new RangeError(`The model has ${this.size} rows and no row ${row}.`);
    return this.#addresses[row];
  }

  startOf(block: number): Address {
    return this.#starts[block];
  }

  blockOf(row: number): number {
    return countBelow(this.#starts.subarray(0, this.blocks.length), this.address(row) + 1) - 1;
  }

  /** Right until a row is next written. */
  get extents(): Extents {
    const extents = this.#extents;
    for (let block = 0; block < this.blocks.length; block++)
      if (!extents.has(block))
        extents.measure(block, this.heap, this.#starts[block], this.blocks[block].length);
    return extents;
  }

  /** Where the row may be written at once. A new one, which is row `size`, is all 0. */
  writable(row: number): Address {
    const block = row === this.size ? -1 : this.blockOf(row);
    if (block >= this.#trainedBlocks) {
      this.#extents.forget(block);
      return this.address(row);
    }
    const to = this.#append(row);
    if (block < 0) this.size++;
    else {
      const from = this.address(row);
      this.heap.i8.copyWithin(to, from, from + ROW_BYTES);
      this.blocks[block] = this.blocks[block].map((other) => (other === row ? -1 : other));
    }
    return ((this.#addresses = grown(this.#addresses, row + 1))[row] = to);
  }

  #append(row: number): Address {
    const { blocks } = this;
    if (blocks.length === this.#trainedBlocks || blocks.at(-1)!.length === BLOCK_ROWS) {
      (this.#starts = grown(this.#starts, blocks.length + 1))[blocks.length] = this.#claimBlock();
      blocks.push(new Int32Array(BLOCK_ROWS).subarray(0, 0));
    }
    const last = blocks.length - 1;
    const { buffer, length } = blocks[last];
    (blocks[last] = new Int32Array(buffer, 0, length + 1))[length] = row;
    this.#extents.forget(last);
    return this.#starts[last] + length * ROW_BYTES;
  }

  /** Growing the memory is slow, and pages cost nothing until they are touched. */
  #claimBlock(): Address {
    if (this.#room.from === this.#room.to) {
      const bytes = BLOCK_BYTES * (1 + ((this.blocks.length - this.#trainedBlocks) >> 2));
      const from = this.heap.claim(bytes);
      this.#room = { from, to: from + bytes };
    }
    return (this.#room.from += BLOCK_BYTES) - BLOCK_BYTES;
  }
}
