const KEPT = 16_384;

/** Counts the changes to a table, and remembers which items the latest were to, so that a cache can follow. */
export class ChangeLog {
  version = 0;
  #keys: Int32Array | undefined;

  add(key: number): void {
    (this.#keys ??= new Int32Array(KEPT))[this.version++ % KEPT] = key;
  }

  /** Counts more changes than can be told. */
  overflow(): void {
    this.version += KEPT + 1;
  }

  /** Null if there are too many to tell. */
  since(version: number): number[] | null {
    if (this.version - version > KEPT) return null;
    return Array.from({ length: this.version - version }, (_, n) => this.#keys![(version + n) % KEPT]);
  }
}
