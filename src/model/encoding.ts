import { RecommenderError } from '../base/errors.js';
import { type Header, upgradeHeader } from './header.js';
import { Heap } from './kernels/Heap.js';
import { GRAM_BYTES, ROW_BYTES } from './layout.js';
import type { Parameters } from './parameters.js';

// An encoded model, in little-endian order: MAGIC, VERSION and the header's length at 4 bytes each, the header
// as JSON, the Gram matrix, the arrays of the signals' tables at 4 bytes an entry, and the rows. The tables
// `blocks` and `genres` may be missing, and are no signal's: see blocks/Arrangement.ts and content/GenreAffinities.ts.

const MAGIC = 0x4c444d55;
/** It also covers the hashing of content and the meaning of the parameters. */
const VERSION = 2;
const PREFIX_BYTES = 12;
/** Left free behind a model, so that adding its blocks takes no second copy. */
const ROOM_PER_ROW = 8;

export type Tables = Readonly<Record<string, readonly Int32Array[]>>;

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

const MEMORIES = new WeakMap<Uint8Array, WebAssembly.Memory>();

/** Of bytes that `startEncoding` gave. */
export function memoryOf(bytes: Uint8Array): WebAssembly.Memory {
  return MEMORIES.get(bytes)!;
}

/**
 * Encodes all but the rows, which the caller writes into the last `rows` × ROW_BYTES bytes. They lie where the kernels
 * can score them, so that training needs no second copy. Only a shared memory keeps its views when it grows.
 */
export function startEncoding(
  parameters: Parameters,
  rows: number,
  gram: Float32Array,
  tables: Tables,
): Uint8Array {
  const header = { ...parameters, rows, tables: lengthsOf(tables) };
  const json = jsonOf(header);
  const length = lengthOf(header, json.length);
  const heap = new Heap({ shared: true });
  const start = heap.claim(length + ROW_BYTES + ROOM_PER_ROW * rows) + (-length & (ROW_BYTES - 1));
  const bytes = new Uint8Array(heap.memory.buffer, start, length);
  MEMORIES.set(bytes, heap.memory);
  return encode(json, [gram, ...Object.values(tables).flat()], bytes);
}

/** An encoded model that had this header, with other parameters and further tables. It may overwrite `bytes`. */
export function amended(
  bytes: Uint8Array,
  header: Header,
  parameters: Partial<Parameters>,
  added: Tables,
): Uint8Array {
  const body = bytes.subarray(PREFIX_BYTES - lengthOf(header, 0));
  const rowsFrom = body.length - header.rows * ROW_BYTES;
  const next = { ...header, ...parameters, tables: { ...header.tables, ...lengthsOf(added) } };
  const json = jsonOf(next);
  const length = lengthOf(next, json.length);
  const fits = bytes.length <= length && bytes.byteOffset + length <= bytes.buffer.byteLength;
  return encode(
    json,
    [body.subarray(0, rowsFrom), ...Object.values(added).flat(), body.subarray(rowsFrom)],
    fits ? new Uint8Array(bytes.buffer, bytes.byteOffset, length) : new Uint8Array(length),
  );
}

function lengthsOf(tables: Tables): Header['tables'] {
  return Object.fromEntries(
    Object.entries(tables).map(([name, arrays]) => [name, arrays.map(({ length }) => length)]),
  );
}

function jsonOf(header: Header): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(header));
}

/** The body may lie in `bytes` already, if no part of it has to move towards the start. */
function encode(json: Uint8Array, body: readonly ArrayBufferView[], bytes: Uint8Array): Uint8Array {
  const parts = [Uint32Array.of(MAGIC, VERSION, json.length), json, ...body];
  // The last part first, since each moves towards the end.
  let at = parts.reduce((sum, { byteLength }) => sum + byteLength, 0);
  for (const part of parts.reverse()) bytes.set(bytesOf(part), (at -= part.byteLength));
  return bytes;
}

function lengthOf({ rows, tables }: Header, headerBytes: number): number {
  const entries = Object.values(tables)
    .flat()
    .reduce((sum, length) => sum + length, 0);
  return PREFIX_BYTES + headerBytes + GRAM_BYTES + 4 * entries + rows * ROW_BYTES;
}

function damaged(how: string): RecommenderError {
  return new RecommenderError(
    'UNAVAILABLE',
    `The stored model ${how}. Run "understudy rebuild" to train a new one.`,
  );
}

/** Reads an encoded model from chunks of any size straight into where it will be used. */
export class ModelReader {
  private readonly chunks: AsyncGenerator<Uint8Array>;
  private pending: Uint8Array = new Uint8Array();

  constructor(
    private readonly byteLength: number,
    chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  ) {
    this.chunks = (async function* () {
      yield* chunks;
    })();
  }

  async readHeader(): Promise<Header> {
    const [magic, version, headerBytes] = await this.fill(new Uint32Array(PREFIX_BYTES / 4));
    if (magic !== MAGIC) throw damaged('is not an Understudy model');
    if (version > VERSION) {
      throw new RecommenderError(
        'UNAVAILABLE',
        `The stored model has format ${version}, and this version of Understudy reads up to format ${VERSION}. Upgrade Understudy.`,
      );
    }
    if (headerBytes > this.byteLength) throw damaged('has a damaged header');
    const json = new TextDecoder().decode(await this.fill(new Uint8Array(headerBytes)));
    try {
      const header: Header = version === 1 ? upgradeHeader(JSON.parse(json)) : JSON.parse(json);
      if (lengthOf(header, headerBytes) === this.byteLength) return header;
    } catch {
      throw damaged('has a damaged header');
    }
    throw damaged('does not have the length that its header gives');
  }

  async fill<View extends ArrayBufferView>(view: View): Promise<View> {
    const bytes = bytesOf(view);
    for (let at = 0; at < bytes.length;) {
      if (this.pending.length === 0) {
        const { done, value } = await this.chunks.next();
        if (done) throw damaged('is cut short');
        this.pending = value;
      }
      const taken = this.pending.subarray(0, bytes.length - at);
      bytes.set(taken, at);
      at += taken.length;
      this.pending = this.pending.subarray(taken.length);
    }
    return view;
  }

  /** Lets the source of the chunks release what it holds. */
  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }
}
