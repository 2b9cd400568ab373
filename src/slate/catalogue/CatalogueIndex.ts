import type { Declared } from '../../base/filters/attributes.js';
import { sharedCopy, writable } from '../../base/sharedColumns.js';
import { foldGenre } from '../../base/text.js';
import { AttributeTable, type Filterable } from './AttributeTable.js';
import { ChangeLog } from './ChangeLog.js';
import { NO_GENRE, type SlotNames, type SlotSnapshot, SlotTable, UNAVAILABLE } from './SlotTable.js';

/** What decides whether an item may be recommended, and in which slot. */
export interface ItemState extends Pick<Filterable, 'id' | 'tags' | 'attributes'> {
  readonly key: number;
  readonly revision: number;
  /** Of the last change to more than its attributes. */
  readonly contentRevision: number;
  readonly hidden: boolean;
  readonly deleted: boolean;
  readonly primaryGenreKey: number | null;
  /** Joined by commas, which is much quicker to read than an array. */
  readonly genreKeys: string;
}

export interface Genre {
  readonly key: number;
  readonly name: string;
  readonly folded: string;
}

/** A genre's available items. */
export interface GenreCount {
  readonly key: number;
  /** Those whose primary genre it is. */
  readonly primaryItems: number;
  readonly items: number;
}

export interface IndexOptions {
  /** Left out where only summaries are built, which needs no filter and no id. */
  readonly attributes?: Declared;
  /** The text attributes that take the genre's place in some slate. */
  readonly groupBy?: readonly string[];
}

/** What a build needs of an index, as it was at one moment, in memory that threads can share. */
export interface IndexSnapshot {
  readonly lastKey: number;
  readonly genres: readonly Genre[];
  readonly primarySlots: SlotSnapshot;
  readonly anySlots: SlotSnapshot;
  readonly revisions: Int32Array;
  readonly contentRevisions: Int32Array;
}

/** Which items are available, which slots each may fill, and what filters ask of them. Items go by their keys. */
export class CatalogueIndex {
  /** Those to more than attributes, for caches of what is scored. */
  readonly changes = new ChangeLog();
  /** No item has a higher key. */
  lastKey = 0;
  /** By genre key. */
  readonly genreNames: (string | null)[] = [null];
  readonly primarySlots: SlotTable;
  /** All of each item's genres, for slates in which it may fill any, and for explanations. */
  readonly anySlots: SlotTable;
  /** By the attribute that a slate is grouped by. */
  readonly groupSlots = new Map<string, SlotTable>();
  readonly attributes: AttributeTable;

  #revisions: Int32Array = new Int32Array(0);
  #contentRevisions: Int32Array = new Int32Array(0);
  readonly #genreByFolded = new Map<string, number>();
  readonly #foldedNames: string[] = [];

  constructor(readonly options: IndexOptions) {
    const genres: SlotNames = {
      names: this.genreNames,
      find: (name) => this.#genreByFolded.get(foldGenre(name)),
    };
    this.primarySlots = new SlotTable('primary', genres);
    this.anySlots = new SlotTable('any', genres);
    this.attributes = new AttributeTable(options.attributes ?? {});
    for (const attribute of options.groupBy ?? []) {
      const { dictionary } = this.attributes.text(attribute);
      const values: SlotNames = { names: dictionary.texts, find: (name) => dictionary.codeOf(name) };
      this.groupSlots.set(attribute, new SlotTable(`by ${attribute}`, values));
    }
  }

  isAvailable(key: number): boolean {
    return this.primarySlots.slotSetOf(key) !== UNAVAILABLE;
  }

  /** 0 for an item that is not known. */
  revisionOf(key: number): number {
    return key <= this.lastKey ? this.#revisions[key] : 0;
  }

  contentRevisionOf(key: number): number {
    return key <= this.lastKey ? this.#contentRevisions[key] : 0;
  }

  addGenre({ key, name, folded }: Genre): void {
    this.genreNames[key] = name;
    this.#foldedNames[key] = folded;
    this.#genreByFolded.set(folded, key);
  }

  /** Lets slates be chosen by genre while only their own items are in. Null goes back to counting those that are. */
  assumeCounts(counts: readonly GenreCount[] | null): void {
    const byKey = (field: 'primaryItems' | 'items'): number[] | null => {
      const column = this.genreNames.map(() => 0);
      for (const count of counts ?? []) column[count.key] = count[field];
      return counts && column;
    };
    this.primarySlots.assumeCounts(byKey('primaryItems'));
    this.anySlots.assumeCounts(byKey('items'));
  }

  /** The item's genres must have been added. A state no newer than the known one is passed over. */
  put(state: ItemState): void {
    const { key, revision, contentRevision, primaryGenreKey, genreKeys } = state;
    if (revision <= this.revisionOf(key)) return;
    const isAvailable = !state.hidden && !state.deleted;
    if (contentRevision > this.contentRevisionOf(key)) {
      const primary = isAvailable ? String(primaryGenreKey ?? NO_GENRE) : null;
      this.primarySlots.put(key, primary);
      this.anySlots.put(key, primary && genreKeys ? `${primary},${genreKeys}` : primary);
      this.changes.add(key);
      (this.#contentRevisions = writable(this.#contentRevisions, key + 1))[key] = contentRevision;
    }
    if (this.options.attributes) this.#putAttributes(state, isAvailable);
    this.lastKey = Math.max(this.lastKey, key);
    (this.#revisions = writable(this.#revisions, key + 1))[key] = revision;
  }

  snapshot(): IndexSnapshot {
    return {
      lastKey: this.lastKey,
      genres: [...this.#genreByFolded].map(([folded, key]) => ({ key, name: this.genreNames[key]!, folded })),
      primarySlots: this.primarySlots.snapshot(),
      anySlots: this.anySlots.snapshot(),
      revisions: sharedCopy(this.#revisions),
      contentRevisions: sharedCopy(this.#contentRevisions),
    };
  }

  /** Into an index that is empty and holds no attributes. */
  restore(snapshot: IndexSnapshot): void {
    for (const genre of snapshot.genres) this.addGenre(genre);
    this.primarySlots.restore(snapshot.primarySlots);
    this.anySlots.restore(snapshot.anySlots);
    this.lastKey = snapshot.lastKey;
    this.#revisions = snapshot.revisions;
    this.#contentRevisions = snapshot.contentRevisions;
    this.changes.overflow();
  }

  #putAttributes(
    { key, id, primaryGenreKey, genreKeys, tags, attributes }: ItemState,
    isAvailable: boolean,
  ): void {
    const folded = this.#foldedNames;
    const genres = genreKeys === '' ? [] : genreKeys.split(',').map((genre) => folded[+genre]);
    const primaryGenre = primaryGenreKey === null ? null : folded[primaryGenreKey];
    this.attributes.put(key, { id, primaryGenre, genres, tags, attributes });
    for (const [attribute, slots] of this.groupSlots)
      slots.put(key, isAvailable ? String(this.attributes.text(attribute).codeOf(key)) : null);
  }
}
