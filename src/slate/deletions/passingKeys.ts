import { LRUCache } from 'lru-cache';
import { allOf, anyOf, type Filter, NO_FILTER } from '../../base/filters/Filter.js';
import type { CatalogueIndex } from '../catalogue/CatalogueIndex.js';
import type { Predicate } from '../catalogue/columns.js';

/** Up to this share of the catalogue, it is quicker to score a filter's items one by one than to sweep blocks. */
const FEW = 0.03;
const SAMPLE = 512;
/** So many filters' items are remembered, each for at most this long if it names a time such as "-30d". */
const [FILTERS, PERIOD_MS] = [64, 600_000];

interface Passing {
  readonly keys: Set<number>;
  /** The same, until one joins or leaves. */
  list?: Int32Array;
  version: number;
}

/** By filter. */
const KNOWN = new WeakMap<CatalogueIndex, LRUCache<string, Passing>>();

/** About what share of the items pass. */
export function passingShare(index: CatalogueIndex, passes: Predicate): number {
  let count = 0;
  for (let n = 0; n < SAMPLE; n++) {
    // Steps of the golden ratio fall evenly, whatever period the catalogue has.
    const key = 1 + Math.floor(((n * 0.618_033_988_75) % 1) * index.lastKey);
    if (index.revisionOf(key) > 0 && passes(key)) count++;
  }
  return count / SAMPLE;
}

/**
 * Where few items pass the filter, keys among which they all are, in the same array for as long as they are the same.
 * The first call for a filter tests every item.
 */
export function passingKeys(index: CatalogueIndex, filter: Filter, now: number): Int32Array | null {
  const { attributes } = index;
  const lenient = overPeriod(filter, now - (now % PERIOD_MS));
  const passes = attributes.predicate(lenient, now);
  const name = JSON.stringify(lenient);
  if (passingShare(index, passes) > FEW) return null;

  let known = KNOWN.get(index);
  if (!known) KNOWN.set(index, (known = new LRUCache({ max: FILTERS })));
  let passing = known.get(name);
  const changed = passing && attributes.changes.since(passing.version);
  if (passing && changed) {
    for (const key of changed) {
      if (passes(key) === passing.keys.has(key)) continue;
      if (!passing.keys.delete(key)) passing.keys.add(key);
      passing.list = undefined;
    }
    passing.version = attributes.version;
  } else {
    passing = { keys: new Set(), version: attributes.version };
    for (let key = 1; key <= index.lastKey; key++)
      if (index.revisionOf(key) > 0 && passes(key)) passing.keys.add(key);
    known.set(name, passing);
  }
  return (passing.list ??= Int32Array.from(passing.keys));
}

/** A filter without moving times, which passes whatever this one passes at any moment of the period. */
function overPeriod(filter: Filter, start: number): Filter {
  if ('parts' in filter)
    return (filter.op === 'and' ? allOf : anyOf)(filter.parts.map((part) => overPeriod(part, start)));
  if ('values' in filter)
    return filter.values.some((value) => typeof value === 'object') ? NO_FILTER : filter;
  if (!('value' in filter) || typeof filter.value !== 'object') return filter;
  return { ...filter, value: start + filter.value.fromNow + (filter.negated ? 0 : PERIOD_MS) };
}
