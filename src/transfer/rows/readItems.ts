import { badInput, quote } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { checkText } from '../../base/text.js';
import { checkItemInput } from '../../recommender/input/checkItemInput.js';
import type { Row } from '../files/types.js';
import { listColumns } from '../tables/ColumnMap.js';
import { tooManyValues, valuesIn } from '../tables/rowShape.js';
import { otherColumns } from '../tables/Table.js';
import type { ImportOptions } from '../types.js';
import type { AttributeTally } from './AttributeTally.js';
import type { GenreTally } from './GenreTally.js';
import { itemFields } from './itemFields.js';
import type { ItemIds } from './ItemIds.js';
import type { ItemPatch } from './ItemPatch.js';
import type { TableReader } from './TableReader.js';

export interface ItemReading {
  readonly options: ImportOptions;
  readonly ids: ItemIds;
  readonly genres: GenreTally;
  readonly attributes: AttributeTally;
  /** The ids on rows that were skipped; of a damaged row, whatever may be one. */
  readonly invalid: Set<string>;
  /** The catalogue's, or else that of the first embedding read. */
  embeddingLength: number | null;
  /** What other files say of the item. */
  readonly beside: (id: string) => Pick<ItemPatch, 'tags' | 'columns'>;
}

export function readItems(
  reader: TableReader,
  reading: ItemReading,
  origin: number,
): AsyncIterable<ItemPatch[]> {
  const { options, ids, genres, beside } = reading;
  const { table } = reader;
  const { fields, columns, notes, withheld = [], layout } = table;
  const kept = otherColumns(table).map((column) => columns[column]);
  if (kept.length > 0 && !table.exact) notes.add(`Kept as attributes: ${listColumns(kept)}.`);
  const withheldNames = withheld.map((column) => columns[column]);
  if (withheldNames.length > 0) {
    notes.add(
      `Not kept, since any user can read attributes: ${listColumns(withheldNames)}. --map attributes=COLUMN keeps one.`,
    );
  }
  if (fields.genres === undefined && fields.primaryGenre === undefined) {
    notes.add('It has no column of genres. --map genres=COLUMN names one.');
  }

  const check = (part: Partial<ItemPatch>): void => {
    const attributes = part.columns
      ? { ...part.attributes, ...Object.fromEntries(part.columns) }
      : part.attributes;
    checkItemInput({ id: 'unread', ...part, attributes }, "the item's");
    const length = part.embedding?.length;
    if (length && length !== (reading.embeddingLength ?? length)) {
      throw badInput(
        `the embedding has ${length} numbers, and the others have ${reading.embeddingLength}. Give all the same length.`,
      );
    }
  };
  const [idPart, ...parts] = itemFields(reader, options).map(([column, read]) =>
    reader.column(column, (cell, cells) => {
      if (cell === undefined && column !== fields.id) return {};
      const part = read(cell, cells);
      check(part);
      return part;
    }),
  );
  const refuseUntitled = (id: string): never => {
    const remedy =
      fields.title === undefined
        ? `Pass --create-items to title it by its id, or name its column with --map title=COLUMN: there are ${listColumns(columns)}`
        : 'Give it one';
    throw badInput(`${quote(id)} is a new item, and has no title. ${remedy}.`);
  };

  const shows = options.hideMissing && !table.keepsHidden;
  const spare = (row: Row): void => {
    if (!options.hideMissing || !(row.problem ?? tooManyValues(table, row.cells))) return;
    for (const value of valuesIn(row)) if (!value.includes('\0')) reading.invalid.add(value);
  };

  return reader.read((cells) => {
    const patch = { id: '', origin, columns: [] } as ItemPatch & { columns: (readonly [string, unknown])[] };
    const add = ({ columns: more = [], ...rest }: Partial<ItemPatch>): void => {
      Object.assign(patch, rest).columns.push(...more);
    };
    add(idPart(cells));
    if (options.hideMissing) reading.invalid.add(patch.id);
    for (const part of parts) add(part(cells));
    const { tags, ...more } = beside(patch.id);
    add(
      tags
        ? { ...more, tags: [...new Set([...(patch.tags ?? []), ...tags])].slice(0, LIMITS.tagsPerItem) }
        : more,
    );
    if (patch.title === undefined && !ids.has(patch.id)) {
      if (!layout?.untitled && !(options.createItems && fields.title === undefined))
        reader.column(fields.title ?? fields.id!, () => refuseUntitled(patch.id))(cells);
      patch.title = patch.id;
      notes.add('New items without a title are titled by their ids.');
    }
    if (shows) patch.hidden ??= false;
    check(patch);
    const aliases = table.aliases?.get(String(cells[fields.id!])) ?? [];
    for (const alias of aliases) checkText("a variant's SKU or name", alias, LIMITS.idLength);
    ids.addAliases(patch.id, aliases, patch.hidden === true);
    reading.invalid.delete(patch.id);
    reading.attributes.add(patch, layout?.listing !== undefined);
    reading.embeddingLength ??= patch.embedding?.length || null;
    ids.add(patch.id, patch.deleted);
    genres.add(patch);
    return patch;
  }, spare);
}
