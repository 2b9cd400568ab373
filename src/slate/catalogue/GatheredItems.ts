import { KeySet } from '../../base/KeySet.js';
import type { GatheredRows } from '../../model/types.js';
import type { ModelRows } from './ModelRows.js';
import type { SlotTable } from './SlotTable.js';

/** In all, for a model. A row takes about 200 bytes. */
const [MOST_ROWS, MOST_LISTS] = [150_000, 64];
/** The one that was used last is at the end. */
const KNOWN = new WeakMap<ModelRows, Map<Int32Array, GatheredItems>>();

/** Items from all over the catalogue, side by side, so that a query scores them in one sweep. */
export class GatheredItems {
  readonly model: GatheredRows;
  /** By place. */
  readonly keys: Int32Array;
  readonly #wanted: KeySet;
  #version: number;
  readonly #sets = new Map<SlotTable, { readonly version: number; readonly sets: Int32Array }>();

  private constructor(modelRows: ModelRows, keys: Int32Array) {
    this.model = modelRows.model.gather(keys.map((key) => modelRows.rowOf(key)).filter((row) => row >= 0));
    this.keys = this.model.rows.map((row) => modelRows.keys[row]);
    this.#wanted = new KeySet().addAll(keys);
    this.#version = modelRows.changes.version;
  }

  /** Those of the items that the model has. They are gathered once for as long as the array is the same and none changes. */
  static of(modelRows: ModelRows, keys: Int32Array): GatheredItems {
    const known = KNOWN.get(modelRows) ?? new Map<Int32Array, GatheredItems>();
    let gathered = known.get(keys);
    if (!gathered || !gathered.#holds(modelRows)) gathered = new GatheredItems(modelRows, keys);
    known.delete(keys);
    let rows = keys.length;
    for (const other of known.keys()) rows += other.length;
    for (const oldest of known.keys()) {
      if (rows <= MOST_ROWS && known.size < MOST_LISTS) break;
      known.delete(oldest);
      rows -= oldest.length;
    }
    KNOWN.set(modelRows, known.set(keys, gathered));
    return gathered;
  }

  #holds({ changes }: ModelRows): boolean {
    if (changes.since(this.#version)?.some((key) => this.#wanted.has(key)) ?? true) return false;
    this.#version = changes.version;
    return true;
  }

  slotSetsIn(slots: SlotTable): Int32Array {
    const { version } = slots;
    if (this.#sets.get(slots)?.version !== version)
      this.#sets.set(slots, { version, sets: slots.slotSetsOf(this.keys) });
    return this.#sets.get(slots)!.sets;
  }
}
