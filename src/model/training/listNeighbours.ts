import type { Heap } from '../kernels/Heap.js';
import type { Address } from '../kernels/types.js';
import * as layout from '../layout.js';
import { codeOf, CODES } from '../neighbours.js';
import type { Sparse } from './matrix.js';

const { FIRST_OF_LINE, INDEX_SHIFT, WEIGHT_MASK, WEIGHT_ONE } = layout;
const { min } = Math;

/** A user with few events counts as if they had this many more. */
const USER_SHRINKAGE = 3;

/** How an item's list is counted. */
export interface Window {
  /** What an item counts that came 1, 2, 3… events after the list's own, and before it. */
  readonly after: readonly number[];
  readonly before: readonly number[];
  /** Whether each user counts by their interest in the list's item, however many events they have around it. */
  readonly perUser?: boolean;
  /** Added to a list's total, so that one drawn from a few users promises little. */
  readonly shrinkage: number;
}

export interface NeighbourJob {
  /** The entries of `byUser`, and their number. */
  readonly events: Address;
  readonly count: number;
  /** For each column, the places of its events. */
  readonly places: Sparse;
  /** For each column, a float that scales it as a neighbour, and its row (int32). */
  readonly scales: Address;
  readonly rows: Address;
  readonly window: Window;
  /** For each column, the room for its list. What is not needed is set to 0. */
  readonly lists: Sparse;
}

const workspaces = new WeakMap<Heap, { sums: Float32Array; reached: Int32Array; codes: Uint8Array }>();

/** For columns `from` to `to`: which items interested their users just after them, and just before. */
export function listNeighbours({ heap }: { heap: Heap }, from: number, to: number, job: NeighbourJob): void {
  const { places, lists, count, window } = job;
  const [after, before] = [Float32Array.from(window.after), Float32Array.from(window.before)];
  let workspace = workspaces.get(heap);
  if (!workspace || workspace.sums.length < places.lines) {
    workspace = {
      sums: new Float32Array(places.lines),
      reached: new Int32Array(places.lines + 1),
      codes: new Uint8Array(places.lines),
    };
    workspaces.set(heap, workspace);
  }
  const { sums, reached, codes } = workspace;
  const starts = new Int32Array(CODES + 1);
  const events = heap.ints(job.events, count);
  const placeOf = heap.ints(places.entries, count);
  const placeOffsets = heap.ints(places.offsets, places.lines + 1);
  const listOffsets = heap.ints(lists.offsets, lists.lines + 1);
  const entries = heap.ints(lists.entries, listOffsets[lists.lines]);
  const scales = heap.floats(job.scales, places.lines);
  const rows = heap.ints(job.rows, places.lines);

  for (let column = from; column < to; column++) {
    let found = 0;
    for (let n = placeOffsets[column]; n < placeOffsets[column + 1]; n++) {
      const place = placeOf[n];
      let [later, earlier] = [0, 0];
      while (
        later < after.length &&
        place + later + 1 < count &&
        !(events[place + later + 1] & FIRST_OF_LINE)
      )
        later++;
      while (earlier < before.length && !(events[place - earlier] & FIRST_OF_LINE)) earlier++;
      const interest = (events[place] & WEIGHT_MASK) / WEIGHT_ONE;
      const share = (window.perUser ? interest / (later + earlier + USER_SHRINKAGE) : 1) / WEIGHT_ONE;
      if (share === 0) continue;
      for (let gap = 0; gap < later; gap++)
        found = add(sums, reached, found, events[place + gap + 1], share * after[gap]);
      for (let gap = 0; gap < earlier; gap++)
        found = add(sums, reached, found, events[place - gap - 1], share * before[gap]);
    }
    let total = window.shrinkage;
    for (let n = 0; n < found; n++) total += sums[reached[n]];
    // A counting sort by the chances' codes, which leaves out what comes beyond the list's room.
    starts.fill(0);
    for (let n = 0; n < found; n++) {
      const other = reached[n];
      codes[n] = codeOf(min(0.9, (sums[other] * scales[other]) / total));
      starts[codes[n] + 1]++;
      sums[other] = 0;
    }
    const end = listOffsets[column + 1];
    starts[0] = listOffsets[column];
    for (let code = 0; code < CODES; code++) starts[code + 1] += starts[code];
    for (let n = 0; n < found; n++) {
      const at = starts[codes[n]]++;
      if (at < end) entries[at] = (rows[reached[n]] << INDEX_SHIFT) | codes[n];
    }
    entries.fill(0, starts[CODES], end);
  }
}

function add(
  sums: Float32Array,
  reached: Int32Array,
  found: number,
  event: number,
  nearness: number,
): number {
  const weight = event & WEIGHT_MASK;
  const column = event >>> INDEX_SHIFT;
  const before = sums[column];
  sums[column] = before + weight * nearness;
  // Without a branch, which would be mispredicted half of the time.
  reached[found] = column;
  return found + (+(before === 0) & +(weight > 0));
}
