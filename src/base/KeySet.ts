const { imul } = Math;

/** A set of keys, which are from 1. It is several times quicker to fill, copy and ask than a Set. */
export class KeySet {
  /** Open addressing, at most half full. 0 is an empty place. */
  #places: number[] = [0, 0];
  #shift = 31;
  #size = 0;

  copy(): KeySet {
    const copy = new KeySet();
    copy.#places = this.#places.slice();
    copy.#shift = this.#shift;
    copy.#size = this.#size;
    return copy;
  }

  has(key: number): boolean {
    return this.#places[this.#placeOf(key)] !== 0;
  }

  addAll(keys: ArrayLike<number>): this {
    if (2 * (this.#size + keys.length) > this.#places.length) {
      const known = this.#places;
      this.#shift = Math.clz32(3 * (this.#size + keys.length));
      this.#places = new Array<number>(2 ** (32 - this.#shift)).fill(0);
      this.#size = 0;
      this.#put(known);
    }
    this.#put(keys);
    return this;
  }

  #put(keys: ArrayLike<number>): void {
    for (let n = 0; n < keys.length; n++) {
      const at = this.#placeOf(keys[n]);
      if (this.#places[at] === keys[n]) continue;
      this.#places[at] = keys[n];
      this.#size++;
    }
  }

  /** Where the key is, or else where it would go. */
  #placeOf(key: number): number {
    const places = this.#places;
    let at = imul(key, 0x9e3779b9) >>> this.#shift;
    while (places[at] !== 0 && places[at] !== key) at = (at + 1) & (places.length - 1);
    return at;
  }
}
