import type { ModelRows } from './ModelRows.js';

const { floor, log, max, min } = Math;

/** Genres are counted on this many rows, evenly spread. */
const SAMPLE = 2_048;
const STRONGEST = 2;
/** Bounds the memory in a catalogue of very many genres. */
const MOST_REMEMBERED = 4_096;

export type Affinity = (row: number, other: number) => number;

const latest = new WeakMap<ModelRows, { version: string; affinity: Affinity }>();

/**
 * How well two rows' genres go together: the mean, over pairs of them, of the logarithm of how much more often than by
 * chance an item has both. So Crime is near Thriller and far from Children. A genre and itself count 0.
 */
export function genreAffinity(rows: ModelRows): Affinity {
  const version = `${rows.model.size} ${rows.index.anySlots.version}`;
  if (latest.get(rows)?.version !== version) latest.set(rows, { version, affinity: measure(rows) });
  return latest.get(rows)!.affinity;
}

function measure(rows: ModelRows): Affinity {
  const table = rows.index.anySlots;
  const sampled = min(SAMPLE, rows.model.size);
  /** By genre, then by genre: the items that have both. */
  const together: number[][] = [];
  let items = 0;
  for (let n = 0; n < sampled; n++) {
    const genres = table.slotsOf(rows.keys[floor((n * rows.model.size) / sampled)]);
    if (genres.length > 0) items++;
    for (const genre of genres) {
      const counts = (together[genre] ??= []);
      for (const other of genres) counts[other] = (counts[other] ?? 0) + 1;
    }
  }
  const countOf = (a: number, b: number): number => together[a]?.[b] ?? 0;
  const ofPair = (a: number, b: number): number => {
    const byChance = (countOf(a, a) * countOf(b, b)) / max(1, items);
    return a === b ? 0 : max(-STRONGEST, min(STRONGEST, log((countOf(a, b) + 1) / (byChance + 1))));
  };
  /** By slot set, then by genre: the mean over the set. */
  const remembered = new Map<number, number[]>();
  return (row, other) => {
    const set = table.slotSetOf(rows.keys[other]);
    const [ours, theirs] = [table.slotsOf(rows.keys[row]), table.slotsBySet[set]];
    if (remembered.size > MOST_REMEMBERED) remembered.clear();
    let means = remembered.get(set);
    if (!means) remembered.set(set, (means = []));
    let sum = 0;
    for (const a of ours)
      sum += means[a] ??= theirs.reduce((mean, b) => mean + ofPair(a, b) / theirs.length, 0);
    return sum && sum / ours.length;
  };
}
