import { allOf, anyOf, type Filter, NO_FILTER } from '../../base/filters/Filter.js';
import { KeySet } from '../../base/KeySet.js';
import type { CatalogueIndex } from '../catalogue/CatalogueIndex.js';
import type { Predicate } from '../catalogue/columns.js';
import { GatheredItems } from '../catalogue/GatheredItems.js';
import type { ModelRows } from '../catalogue/ModelRows.js';
import { passingKeys, passingShare } from './passingKeys.js';

/**
 * The one rule for what a user may be shown: an item that is neither hidden nor deleted, that the user has
 * not marked, given feedback on or excluded by an event, that neither rests nor is left out by the request, and
 * that passes every filter. All others are the paper's D.
 */
export class Eligibility {
  #barred = new KeySet();
  #filter = NO_FILTER;
  /** The same without the families, which differ from page to page. */
  #required = NO_FILTER;
  #compiled: { readonly version: number; readonly passes: Predicate } | null = null;

  /** Filters take times such as "-30d" from `now`. */
  constructor(
    readonly index: CatalogueIndex,
    private readonly now = Date.now(),
  ) {}

  copy(): Eligibility {
    const copy = new Eligibility(this.index, this.now).#narrow(this.#filter);
    copy.#barred = this.#barred.copy();
    copy.#required = this.#required;
    return copy;
  }

  bar(keys: ArrayLike<number>): this {
    this.#barred.addAll(keys);
    return this;
  }

  require(filter: Filter): this {
    this.#required = allOf([this.#required, filter]);
    return this.#narrow(filter);
  }

  /** Bars these items, and all that share a value of the attribute with one of them. */
  barFamilies(keys: readonly number[], field: string | null | undefined): this {
    this.bar(keys);
    if (field == null || keys.length === 0) return this;
    const column = this.index.attributes.text(field);
    const values = keys.flatMap((key) => column.dictionary.texts[column.codeOf(key)] ?? []);
    return this.#narrow(
      anyOf([
        { field, op: 'missing', negated: false },
        { field, op: 'in', values, negated: true },
      ]),
    );
  }

  allows(key: number): boolean {
    return this.index.isAvailable(key) && this.allowsAvailable(key);
  }

  /** For scans by slot set, which pass over hidden and deleted items by themselves. */
  allowsAvailable(key: number): boolean {
    return !this.#barred.has(key) && this.passes(key);
  }

  /** The filters alone, for items that are named and not recommended. */
  passes(key: number): boolean {
    return this.#filter === NO_FILTER || (this.index.revisionOf(key) > 0 && this.#predicate()(key));
  }

  /** Where few items pass the filters, those among which all the eligible are. */
  few(modelRows: ModelRows): GatheredItems | null {
    const keys = this.#required !== NO_FILTER && passingKeys(this.index, this.#required, this.now);
    return keys ? GatheredItems.of(modelRows, keys) : null;
  }

  /** About what share of the items pass the filters. */
  passingShare(): number {
    return this.#filter === NO_FILTER ? 1 : passingShare(this.index, this.#predicate());
  }

  #narrow(filter: Filter): this {
    this.#filter = allOf([this.#filter, filter]);
    this.#compiled = null;
    return this;
  }

  #predicate(): Predicate {
    const { attributes } = this.index;
    if (this.#compiled?.version !== attributes.version)
      this.#compiled = { version: attributes.version, passes: attributes.predicate(this.#filter, this.now) };
    return this.#compiled.passes;
  }
}
