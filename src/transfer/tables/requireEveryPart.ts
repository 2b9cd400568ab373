import { badInput } from '../../base/errors.js';
import type { Collection } from './openCollection.js';
import { openTable, type TableOptions } from './openTable.js';
import type { Sheet } from './Table.js';

const headerOf = ({ columns, written = columns }: Sheet): string => JSON.stringify(written);

/** For `--hide-missing`: fails if a table that is not read has the header of the items, and so may be the rest of them. */
export async function requireEveryPart(
  { entries }: Collection,
  items: readonly Sheet[],
  options: TableOptions,
): Promise<void> {
  for (const entry of entries) {
    for (const grid of await entry.open().catch(() => [])) {
      if (items.some(({ name }) => name === grid.name)) continue;
      const other = await openTable(grid, 'items', options).catch(() => undefined);
      const twin = other && items.find((table) => headerOf(table) === headerOf(other));
      if (!twin) continue;
      throw badInput(
        `${grid.name} has the columns of ${twin.name} and is not read, so --hide-missing would hide its items. Name each file of the catalogue with --items.`,
      );
    }
  }
}
