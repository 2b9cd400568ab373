import type { Neighbours } from '../neighbours.js';
import type { Window } from './listNeighbours.js';
import { type Matrix, transpose } from './matrix.js';
import type { WorkerPool } from './WorkerPool.js';

const { floor, min } = Math;

const ENTRIES_PER_EVENT = 16;

interface Options extends Window {
  /** The most entries of one list, and of all lists together, at 4 bytes each. */
  readonly longest: number;
  readonly entries: number;
  /** [columns]: what an item's chance as a neighbour is multiplied by. */
  readonly scales?: Float32Array;
}

export async function learnNeighbours(
  pool: WorkerPool,
  matrix: Matrix,
  { longest, entries: mostEntries, scales: given, ...window }: Options,
): Promise<Neighbours> {
  const { heap } = pool;
  const columns = matrix.rows.length;
  const mark = heap.top;
  const room = shareRoom(matrix.columnOffsets, longest, mostEntries);
  const places = transpose(heap, matrix, 'places');
  const lists = {
    lines: columns,
    offsets: heap.allocate(room.byteLength),
    entries: heap.allocate(4 * room[columns]),
  };
  const scales = heap.allocate(4 * columns);
  const rows = heap.allocate(4 * columns);
  heap.i32.set(room, lists.offsets / 4);
  heap.i32.set(matrix.rows, rows / 4);
  heap.f32.set(given ?? new Float32Array(columns).fill(1), scales / 4);
  const count = matrix.columnOffsets[columns];
  await pool.run('listNeighbours', columns, {
    events: matrix.byUser.entries,
    count,
    places,
    scales,
    rows,
    window,
    lists,
  });

  const entries = heap.ints(lists.entries, room[columns]);
  const sources: number[] = [];
  const offsets = [0];
  let kept = 0;
  for (let column = 0; column < columns; column++) {
    for (let at = room[column]; at < room[column + 1] && entries[at] !== 0; at++)
      entries[kept++] = entries[at];
    if (kept === offsets[sources.length]) continue;
    sources.push(matrix.rows[column]);
    offsets.push(kept);
  }
  heap.top = mark;
  return [Int32Array.from(sources), Int32Array.from(offsets), entries.slice(0, kept)];
}

/** The offsets of the lists: each gets room in proportion to its item's events, as far as there is any. */
function shareRoom(columnOffsets: Int32Array, longest: number, most: number): Int32Array {
  const room = new Int32Array(columnOffsets.length);
  for (let perEvent = ENTRIES_PER_EVENT; ; perEvent *= 0.8) {
    for (let n = 1; n < room.length; n++) {
      room[n] = room[n - 1] + min(longest, floor(perEvent * (columnOffsets[n] - columnOffsets[n - 1])));
    }
    if (room[room.length - 1] <= most) return room;
  }
}
