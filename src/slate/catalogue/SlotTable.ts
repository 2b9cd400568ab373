import { sharedCopy, writable } from '../../base/sharedColumns.js';
import { ChangeLog } from './ChangeLog.js';

/** The slot of items that have no genre. Real genres have keys from 1. */
export const NO_GENRE = 0;
/** The slot set of items that are hidden, deleted or unknown. It is empty. */
export const UNAVAILABLE = 0;
/** Real items have keys from 1. */
export const NO_ITEM = 0;

/** The genres, or the values of an attribute that takes their place. */
export interface SlotNames {
  /** By slot. */
  readonly names: readonly (string | null)[];
  find(name: string): number | undefined;
}

/** A table as it was at one moment, which threads can share. */
export interface SlotSnapshot {
  readonly sets: Int32Array;
  /** As `put` was given them, by slot set from 1. */
  readonly slots: readonly string[];
  readonly counted: readonly number[];
}

/** Which genres' slots each item may fill, in four bytes an item: equal sets of slots share one number. */
export class SlotTable {
  readonly changes = new ChangeLog();
  /** By slot set: its slots, the primary genre first. */
  readonly slotsBySet: (readonly number[])[] = [[]];
  readonly firstSlotBySet: number[] = [NO_GENRE];

  readonly #counted: number[] = [0];
  #assumed: readonly number[] | null = null;
  #sets: Int32Array = new Int32Array(0);
  readonly #setBySlots = new Map<string, number>();

  constructor(
    /** Tells a summary's table from a query's. */
    readonly kind: string,
    readonly genres: SlotNames,
  ) {}

  /** By genre key: how many available items may fill its slot. */
  get itemCounts(): readonly number[] {
    return this.#assumed ?? this.#counted;
  }

  /** Counts to give while the table lacks items, or null once it has them all. */
  assumeCounts(counts: readonly number[] | null): void {
    this.#assumed = counts;
    this.changes.add(NO_ITEM);
  }

  /** Rises whenever an item's slots change. */
  get version(): number {
    return this.changes.version;
  }

  slotSetOf(key: number): number {
    return key < this.#sets.length ? this.#sets[key] : UNAVAILABLE;
  }

  slotsOf(key: number): readonly number[] {
    return this.slotsBySet[this.slotSetOf(key)];
  }

  slotSetsOf(keys: Int32Array, into: Int32Array = new Int32Array(keys.length)): Int32Array {
    for (let n = 0; n < into.length; n++) into[n] = this.slotSetOf(keys[n]);
    return into;
  }

  /** `slots` are genre keys joined by commas, or null for an item that is unavailable. */
  put(key: number, slots: string | null): void {
    const set = slots === null ? UNAVAILABLE : (this.#setBySlots.get(slots) ?? this.#addSet(slots));
    if (set === this.slotSetOf(key)) return;
    this.changes.add(key);
    for (const genre of this.slotsOf(key)) this.#counted[genre]--;
    for (const genre of this.slotsBySet[set]) this.#counted[genre]++;
    (this.#sets = writable(this.#sets, key + 1))[key] = set;
  }

  snapshot(): SlotSnapshot {
    return { sets: sharedCopy(this.#sets), slots: [...this.#setBySlots.keys()], counted: [...this.#counted] };
  }

  /** Into a table that is empty. */
  restore({ sets, slots, counted }: SlotSnapshot): void {
    for (const set of slots) this.#addSet(set);
    Object.assign(this.#counted, counted);
    this.#sets = sets;
    this.changes.overflow();
  }

  #addSet(slots: string): number {
    const genres = [...new Set(slots.split(',').map(Number))];
    while (this.#counted.length <= Math.max(...genres)) this.#counted.push(0);
    this.firstSlotBySet.push(genres[0]);
    this.#setBySlots.set(slots, this.slotsBySet.length);
    return this.slotsBySet.push(genres) - 1;
  }
}
