import { INCARNATION } from '../catalogue/readVersions.js';

/** It changes when an item is added or deleted, or changes in more than its attributes. */
export const CATALOGUE_STATE = `concat_ws(' ', ${INCARNATION}, (select max(content_revision) from understudy.items))`;

const MOST_KEYS = 50_000;

/**
 * The keys of the items that events named lately, which spare a statement its look-ups. They are only hints: it
 * uses them if the catalogue is still in `state`.
 */
export class ItemKeys {
  state = '';
  readonly #keys = new Map<string, number>();

  keyOf(id: string): number | undefined {
    return this.#keys.get(id);
  }

  learn(state: string, ids: readonly string[], keys: readonly (number | null)[] | null): void {
    if (state !== this.state || this.#keys.size > MOST_KEYS) this.#keys.clear();
    this.state = state;
    keys?.forEach((key, n) => key !== null && this.#keys.set(ids[n], key));
  }
}
