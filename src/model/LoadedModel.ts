import { type Arrangement, inOrder } from './blocks/Arrangement.js';
import { bytesOf, memoryOf, ModelReader, type Tables } from './encoding.js';
import type { Header } from './header.js';
import { Heap } from './kernels/Heap.js';
import type { Address } from './kernels/types.js';
import { GRAM_BYTES, ROW_BYTES } from './layout.js';
import { copyRow } from './rows.js';

const BATCH_ROWS = 2_048;

/** All of a model that never changes. If it was read as `shared`, a message to another thread copies none of it. */
export interface LoadedModel {
  readonly header: Header;
  readonly memory: WebAssembly.Memory;
  readonly gram: Float32Array;
  readonly tables: Tables;
  readonly arrangement: Arrangement;
  /** Where the rows start, in the order of the arrangement, and its centres. */
  readonly rows: Address;
  readonly centres: Address;
}

export function nothingLoaded(header: Header): LoadedModel {
  const [memory, gram] = [new Heap().memory, new Float32Array(GRAM_BYTES / 4)];
  return { header, memory, gram, tables: {}, arrangement: inOrder(0), rows: 0, centres: 0 };
}

async function readAllButRows(
  reader: ModelReader,
  shared: boolean,
): Promise<Pick<LoadedModel, 'header' | 'gram' | 'tables'>> {
  const header = await reader.readHeader();
  const gram = await reader.fill(new Float32Array(GRAM_BYTES / 4));
  const Bytes = shared ? SharedArrayBuffer : ArrayBuffer;
  const tables: Record<string, Int32Array[]> = {};
  for (const [name, lengths] of Object.entries(header.tables)) {
    tables[name] = lengths.map((length) => new Int32Array(new Bytes(4 * length)));
    for (const array of tables[name]) await reader.fill(array);
  }
  return { header, gram, tables };
}

/** The model that training has just encoded, with its rows where they are. It holds until the bytes are written to. */
export async function readInPlace(bytes: Uint8Array): Promise<LoadedModel> {
  const parts = await readAllButRows(new ModelReader(bytes.length, [bytes]), false);
  const count = parts.header.rows;
  const rows = bytes.byteOffset + bytes.length - count * ROW_BYTES;
  return { ...parts, memory: memoryOf(bytes), arrangement: inOrder(count), rows, centres: 0 };
}

export async function readModel(reader: ModelReader, shared: boolean): Promise<LoadedModel> {
  const { header, gram, tables } = await readAllButRows(reader, shared);
  const arrangement = (tables.blocks as unknown as Arrangement | undefined) ?? inOrder(header.rows);
  const [order, , means] = arrangement;

  const heap = new Heap({ shared });
  const [rows, centres] = [heap.claim(header.rows * ROW_BYTES), heap.claim(means.byteLength)];
  const batch = heap.claim(BATCH_ROWS * ROW_BYTES);
  heap.i8.set(bytesOf(means), centres);
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  for (let row = 0; row < header.rows;) {
    const count = Math.min(BATCH_ROWS, header.rows - row);
    await reader.fill(heap.ints(batch, (count * ROW_BYTES) / 4));
    for (let at = batch; at < batch + count * ROW_BYTES; at += ROW_BYTES)
      copyRow(heap.i32, at, heap.i32, rows + places[row++] * ROW_BYTES);
  }
  return { header, memory: heap.memory, gram, tables, arrangement, rows, centres };
}
