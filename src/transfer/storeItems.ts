import { isDeepStrictEqual } from 'node:util';
import { badInput, quote } from '../base/errors.js';
import { readAttribute } from '../base/filters/attributes.js';
import { foldGenre } from '../base/text.js';
import { checkItemInput } from '../recommender/input/checkItemInput.js';
import { lockCatalogue } from '../store/catalogue/lockCatalogue.js';
import { readGenres } from '../store/catalogue/readGenres.js';
import { trySetEmbeddingLength } from '../store/catalogue/writeItems.js';
import {
  type Genre,
  planItems,
  readCatalogueState,
  writePlannedItems,
} from '../store/transfer/stagedItems.js';
import type { Changes } from '../store/transfer/stagedUsers.js';
import type { Transaction } from '../store/types.js';
import { show } from './cells/text.js';
import { joinRepeatedRows } from './joinRepeatedRows.js';
import { EMPTY_ITEM, type GenreRules, patchItem } from './patchItem.js';
import type { ItemPatch } from './rows/ItemPatch.js';
import type { ItemReading } from './rows/readItems.js';

/** What the report tells of, and what follows the count and an example. */
type Case = readonly [what: string, remark: string];

const CASES = {
  repeated: ['Item ids on several rows', 'The later row stands.'],
  joined: ['Items on several rows that differ only in genres or tags', 'Each has those of all its rows.'],
  shown: [
    'Hidden items that this import shows again',
    '--map hidden= leaves items hidden or shown as they are.',
  ],
} as const;

interface Plan extends Changes {
  readonly newGenres: readonly Genre[];
  readonly cases: ReadonlyMap<Case, { count: number; first: string }>;
}

/**
 * Merges the staged items into the catalogue. The changes are worked out before the catalogue is locked, and
 * again under the lock only if someone wrote to it meanwhile. With no change it is never locked.
 */
export async function storeItems(
  tx: Transaction,
  reading: ItemReading,
  primary: 'first' | 'rarest',
  notes: string[],
): Promise<Changes & { changed: boolean }> {
  const before = await readCatalogueState(tx);
  let plan = await makePlan(tx, reading, primary);
  const changed = plan.added + plan.updated + plan.newGenres.length > 0;
  if (changed && !reading.options.dryRun) {
    const { revision, embeddingLength } = await lockCatalogue(tx);
    if (revision !== before.revision + 1) plan = await makePlan(tx, reading, primary);
    await writePlannedItems(tx, plan.newGenres, revision);
    const length = reading.embeddingLength;
    if (length !== null && length !== embeddingLength && !(await trySetEmbeddingLength(tx, length))) {
      throw badInput(
        `The embeddings have ${length} numbers, and the catalogue's now have ${embeddingLength}. Give all the same length.`,
      );
    }
  }
  const { added, updated, unchanged, cases } = plan;
  for (const [[what, remark], { count, first }] of cases)
    notes.push(`${what}: ${count}, such as ${first}. ${remark}`);
  return { added, updated, unchanged, changed };
}

async function makePlan(
  tx: Transaction,
  { genres: tally, attributes: { declared }, options }: ItemReading,
  primary: 'first' | 'rarest',
): Promise<Plan> {
  const keys = new Map((await readGenres(tx, 0)).map(({ folded, key }) => [folded, key]));
  let lastKey = [...keys.values()].reduce((a, b) => Math.max(a, b), 0);
  const newGenres: Genre[] = [];
  const itemCounts = new Map<number, number>();
  for (const [folded, { name, items }] of tally.genres) {
    if (!keys.has(folded)) {
      keys.set(folded, ++lastKey);
      newGenres.push({ key: lastKey, name });
    }
    itemCounts.set(keys.get(folded)!, items);
  }
  const rules: GenreRules = {
    keyOf: (name) => keys.get(foldGenre(name))!,
    choosePrimary: (listed) =>
      primary === 'first'
        ? listed[0]
        : listed.reduce((a, b) => (itemCounts.get(b)! < itemCounts.get(a)! ? b : a)),
    rechoose: options.primaryGenre !== undefined,
  };

  const unreadable = Object.entries(declared).map(([name, type]) => ({
    name,
    type,
    told: [`Items whose ${quote(name)} cannot be read as ${type}`, 'To a filter it is missing.'] as const,
  }));
  const cases = new Map<Case, { count: number; first: string }>();
  const plan = { added: 0, updated: 0, unchanged: 0, newGenres, cases };
  await planItems<ItemPatch>(tx, (rows, stored) => {
    const { id } = rows[0];
    const record = (told: Case, detail = ''): void => {
      const { count = 0, first = quote(id) + detail } = cases.get(told) ?? {};
      cases.set(told, { count: count + 1, first });
    };
    const patches = joinRepeatedRows(rows);
    if (patches.length > 1) record(CASES.repeated);
    if (patches.length < rows.length) {
      record(CASES.joined);
      for (const { genres, tags } of patches)
        checkItemInput({ id, genres, tags }, `Over its rows, item ${quote(id)}'s`);
    }
    const item = patches.reduce((sofar, patch) => patchItem(sofar, patch, rules), stored ?? EMPTY_ITEM);
    for (const { name, type, told } of unreadable) {
      const value = Object.hasOwn(item.attributes ?? {}, name) ? item.attributes![name] : null;
      if (readAttribute(type, value) === undefined) record(told, ` with ${show(value)}`);
    }
    if (isDeepStrictEqual(item, stored)) return void plan.unchanged++;
    if (stored?.hidden && !item.hidden && !item.deleted) record(CASES.shown);
    if (stored || patches.length > 1)
      checkItemInput({ id, attributes: item.attributes }, `With those stored, item ${quote(id)}'s`);
    plan[stored && (item.deleted || !stored.deleted) ? 'updated' : 'added']++;
    return item;
  });
  return plan;
}
