import { grown } from '../../base/grown.js';
import type { ItemContent, Model } from '../../model/types.js';
import type { CatalogueIndex } from './CatalogueIndex.js';
import { ChangeLog } from './ChangeLog.js';

/** A model joined to the catalogue: the row of each item, and the item of each row. */
export class ModelRows {
  /** The items that the model has been given. */
  readonly changes = new ChangeLog();
  /** By key: the row plus one. */
  #rows: Int32Array;

  constructor(
    readonly index: CatalogueIndex,
    readonly model: Model,
    /** By row. It may be longer than the model. */
    public keys: Int32Array,
    /** Keys the randomness of the summaries that are built on the model. */
    readonly fingerprint = '',
  ) {
    this.#rows = new Int32Array(keys.reduce((last, key) => Math.max(last, key), 0) + 1);
    for (let row = 0; row < keys.length; row++) this.#rows[keys[row]] = row + 1;
  }

  /** -1 when the model does not have the item. */
  rowOf(key: number): number {
    return key < this.#rows.length ? this.#rows[key] - 1 : -1;
  }

  /** Gives the model an item that is new or has changed. */
  put(key: number, content: ItemContent): void {
    const row = this.rowOf(key) < 0 ? this.model.size : this.rowOf(key);
    this.model.place(row, content);
    this.changes.add(key);
    (this.keys = grown(this.keys, row + 1))[row] = key;
    (this.#rows = grown(this.#rows, key + 1))[key] = row + 1;
  }
}
