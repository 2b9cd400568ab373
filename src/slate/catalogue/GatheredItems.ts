import { LRUCache } from 'lru-cache';
import { KeySet } from '../../base/KeySet.js';
import type { GatheredRows } from '../../model/types.js';
import type { ModelRows } from './ModelRows.js';
import type { SlotTable } from './SlotTable.js';

/** In all, for a model. A row takes about 200 bytes. */
const [MOST_ROWS, MOST_LISTS] = [150_000, 64];
const KNOWN = new WeakMap<ModelRows, LRUCache<Int32Array, GatheredItems>>();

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
    let known = KNOWN.get(modelRows);
    if (!known) KNOWN.set(modelRows, (known = new LRUCache({ max: MOST_LISTS, maxSize: MOST_ROWS })));
    let gathered = known.get(keys);
    if (!gathered || !gathered.#holds(modelRows)) {
      gathered = new GatheredItems(modelRows, keys);
      // A list over the limit is kept too, alone.
      known.set(keys, gathered, { size: Math.min(keys.length + 1, MOST_ROWS) });
    }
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
