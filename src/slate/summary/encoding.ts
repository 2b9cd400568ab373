// Little-endian:
//   u32 version, u32 length of the header
//   the header as JSON, padded with spaces to a multiple of four bytes
//   i32 keys, f32 relevance, i32 topic weights                      [items] each
//   with ceilings: i32 genres, f32 relevance, f32 weights [genres] each, f32 prices [prices]
//   with a geometry: f32 loads, f32 degrees [items] each, i8 directions [items × width], i8 [tastes × width]
//   with reasons: u8 [items]
// Version 1 is the same, and never has ceilings or reasons.
import { type StoredItems, storedItems } from '../objective/ScoredItems.js';
import { topicAt } from '../objective/topicWeights.js';
import type { Ceilings, UserSummary } from './UserSummary.js';

const VERSION = 2;
/** In a summary without reasons, this bit of an item's topic weights says that its first taste explains it. */
const EXPLAINS = 1 << 15;

interface Header extends Pick<UserSummary, 'phaseOne' | 'personal' | 'deletions' | 'completeGenres'> {
  readonly items: number;
  readonly tastes: readonly number[];
  readonly width?: number;
  readonly reasons?: true;
  readonly ceilings?:
    (Pick<Ceilings, 'slots' | 'diversity' | 'rest'> & { genres: number; prices: number }) | null;
}

type ArrayOver<Array> = new (buffer: ArrayBufferLike, offset: number, length: number) => Array;

export function encodeSummary(summary: UserSummary<StoredItems>): Buffer {
  const { phaseOne, personal, deletions, completeGenres, ceilings } = summary;
  const { keys, relevance, topicWeights, tastes, reasons, geometry } = summary.items;
  const header: Header = {
    items: keys.length,
    tastes,
    width: geometry?.width,
    reasons: reasons && true,
    phaseOne,
    personal,
    deletions,
    completeGenres,
    ceilings: ceilings && {
      slots: ceilings.slots,
      diversity: ceilings.diversity,
      rest: ceilings.rest,
      genres: ceilings.genres.length,
      prices: ceilings.prices.length,
    },
  };
  const json = JSON.stringify(header);
  const padded = Buffer.from(json.padEnd(Math.ceil(json.length / 4) * 4), 'latin1');
  const parts: ArrayBufferView[] = [
    Uint32Array.of(VERSION, padded.length),
    padded,
    keys,
    relevance,
    topicWeights,
  ];
  if (ceilings) parts.push(ceilings.genres, ceilings.relevance, ceilings.weights, ceilings.prices);
  if (geometry) parts.push(geometry.loads, geometry.degrees, geometry.directions, geometry.tasteDirections);
  if (reasons) parts.push(reasons);
  return Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
}

/** Null for a version that this release does not know: the answer is then computed from the catalogue. */
export function decodeSummary(data: Buffer): UserSummary<StoredItems> | null {
  if (data.readUInt32LE(0) > VERSION) return null;
  const start = 8 + data.readUInt32LE(4);
  const header: Header = JSON.parse(data.toString('latin1', 8, start));
  const {
    items: count,
    tastes,
    width,
    phaseOne,
    personal,
    deletions,
    completeGenres,
    ceilings: sizes,
  } = header;
  // The columns are views, which must be aligned.
  const { buffer, byteOffset } = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  let offset = byteOffset + start;
  function next<Array extends ArrayBufferView>(Column: ArrayOver<Array>, length: number): Array {
    const column = new Column(buffer, offset, length);
    offset += column.byteLength;
    return column;
  }
  const [ints, floats, bytes]: [ArrayOver<Int32Array>, ArrayOver<Float32Array>, ArrayOver<Int8Array>] = [
    Int32Array,
    Float32Array,
    Int8Array,
  ];

  const [keys, relevance, topicWeights] = [next(ints, count), next(floats, count), next(ints, count)];
  const ceilings = sizes
    ? {
        ...sizes,
        genres: next(ints, sizes.genres),
        relevance: next(floats, sizes.genres),
        weights: next(floats, sizes.genres),
        prices: next(floats, sizes.prices),
      }
    : null;
  const geometry =
    width === undefined
      ? null
      : {
          width,
          loads: next(floats, count),
          degrees: next(floats, count),
          directions: next(bytes, count * width),
          tasteDirections: next(bytes, tastes.length * width),
        };
  const reasons = header.reasons ? next<Uint8Array>(Uint8Array, count) : reasonsIn(topicWeights);
  const items = storedItems({ keys, relevance, topicWeights, tastes, reasons, geometry });
  return { items, phaseOne, personal, deletions, completeGenres, ceilings };
}

function reasonsIn(topicWeights: Int32Array): Uint8Array | undefined {
  if (!topicWeights.some((packed) => packed & EXPLAINS)) return undefined;
  return Uint8Array.from(topicWeights, (packed) => packed & EXPLAINS && 1 + topicAt(packed, 0));
}
