import { LRUCache } from 'lru-cache';
import type { GatheredRows } from '../../model/types.js';
import type { ModelRows } from './ModelRows.js';
import type { SlotTable } from './SlotTable.js';

/** In all, for a model. A row takes about 200 bytes. */
const MOST_ROWS = 150_000;
const KNOWN = new WeakMap<ModelRows, LRUCache<Int32Array, GatheredItems>>();

/** Items from all over the catalogue, side by side, so that a query scores them in one sweep. */
export class GatheredItems {
  readonly model: GatheredRows;
  /** By place. */
  readonly keys: Int32Array;
  readonly #version: number;
  readonly #sets = new Map<SlotTable, { readonly version: number; readonly sets: Int32Array }>();

  private constructor(modelRows: ModelRows, keys: Int32Array) {
    this.model = modelRows.model.gather(keys.map((key) => modelRows.rowOf(key)).filter((row) => row >= 0));
    this.keys = this.model.rows.map((row) => modelRows.keys[row]);
    this.#version = modelRows.version;
  }

  /** Those of the items that the model has. They are gathered once for as long as the array and the model stay. */
  static of(modelRows: ModelRows, keys: Int32Array): GatheredItems {
    let known = KNOWN.get(modelRows);
    if (!known) KNOWN.set(modelRows, (known = new LRUCache({ max: 64, maxSize: MOST_ROWS })));
    let gathered = known.get(keys);
    if (!gathered || gathered.#version !== modelRows.version)
      known.set(keys, (gathered = new GatheredItems(modelRows, keys)), { size: keys.length + 1 });
    return gathered;
  }

  slotSetsIn(slots: SlotTable): Int32Array {
    const { version } = slots;
    if (this.#sets.get(slots)?.version !== version)
      this.#sets.set(slots, { version, sets: slots.slotSetsOf(this.keys) });
    return this.#sets.get(slots)!.sets;
  }
}
