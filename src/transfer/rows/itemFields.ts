import { badInput } from '../../base/errors.js';
import { isObject } from '../../base/isObject.js';
import { attributeReader } from '../cells/attributeReader.js';
import { listReader } from '../cells/listReader.js';
import { booleanOf, isBlank, isMissing, nameOf, show, textOf } from '../cells/text.js';
import { parseJson } from '../files/jsonRecords.js';
import { plainName } from '../tables/fields.js';
import { otherColumns } from '../tables/Table.js';
import type { ImportOptions } from '../types.js';
import type { ItemPatch } from './ItemPatch.js';
import type { Cells, TableReader } from './TableReader.js';

/** Reads one column into a part of a patch. */
export type PatchReader = (cell: unknown, cells: Cells) => Partial<ItemPatch>;

const NO_GENRE = /^\(no genres listed\)$/i;

function jsonIn(cell: unknown, exact?: boolean): unknown {
  try {
    return typeof cell !== 'string' ? cell : exact ? JSON.parse(cell) : parseJson(cell);
  } catch {
    return undefined;
  }
}

function exactList(cell: unknown): string[] {
  const list = isBlank(cell) ? [] : jsonIn(cell, true);
  if (Array.isArray(list)) return list.map((entry) => textOf(entry));
  throw badInput(`${show(cell)} is not a JSON list, as an export has. Write it as ["Drama","Comedy"].`);
}

function embeddingOf(cell: unknown): number[] {
  if (isMissing(cell)) return [];
  const entries =
    typeof cell === 'string'
      ? cell
          .split(/[\s,;|[\]{}()]+/)
          .filter(Boolean)
          .map(Number)
      : cell;
  if (Array.isArray(entries) && entries.every(Number.isFinite)) return entries;
  throw badInput(
    `${show(cell)} is not a list of numbers. Write it as [0.1, -0.2], or pass --map embedding= to keep it as an attribute.`,
  );
}

/** Reads a column of genres or tags. */
export function listsIn(
  reader: TableReader,
  column: number,
  options: ImportOptions,
): (cell: unknown) => string[] {
  if (reader.table.exact) return exactList;
  const name = plainName(reader.table.columns[column]);
  return listReader({
    given: options.listSeparator ?? (name.endsWith('type') ? 'none' : undefined),
    singular: /(category|categoryname|department|section|collection)$/.test(name),
    sample: reader.sampleOf(column),
    note: reader.noteOn(column),
  });
}

/** The reader of each column of a table of items, the id's first. */
export function itemFields(
  reader: TableReader,
  options: ImportOptions,
): [column: number, read: PatchReader][] {
  const { table } = reader;
  const { columns, fields, exact } = table;
  const names = columns.map(plainName);
  const text = (cell: unknown): string => (exact ? textOf(cell) : nameOf(cell));
  let others = otherColumns(table);

  function genres(column: number): PatchReader {
    // "Genre 1", "Genre 2" and so on are one list.
    const stem = /^(\D+)1$/.exec(names[column])?.[1];
    const further = others.filter((other) => stem !== undefined && names[other].replace(/\d+$/, '') === stem);
    others = others.filter((other) => !further.includes(other));
    const lists = [column, ...further].map((each) => [each, listsIn(reader, each, options)] as const);
    return (_, cells) => {
      const all = lists
        .flatMap(([each, read]) => read(cells[each]))
        .filter((name) => exact || !NO_GENRE.test(name));
      const addedTags = table.layout?.tags?.filter((tag) => all.includes(tag)) ?? [];
      if (addedTags.length === 0) return { genres: all };
      table.notes.add(`${addedTags.join(', ')} is taken as a tag, and not a genre.`);
      return { genres: all.filter((name) => !addedTags.includes(name)), addedTags };
    };
  }

  function tags(column: number): PatchReader {
    const read = listsIn(reader, column, options);
    return (cell) => ({ tags: exact ? read(cell) : [...new Set(read(cell))] });
  }

  function attributes(column: number): PatchReader {
    return (cell) => {
      const value = isBlank(cell) ? null : jsonIn(cell, exact);
      return value === null || isObject(value)
        ? { attributes: value }
        : { columns: [[columns[column], cell]] };
    };
  }

  function attribute(column: number): PatchReader {
    if (exact && names[column] === 'deleted') return (cell) => ({ deleted: booleanOf(cell) });
    const read =
      table.format === 'json'
        ? (cell: unknown): unknown => cell
        : attributeReader(columns[column], reader.sampleOf(column), options.decimal, reader.usualDecimal);
    return (cell) => ({ columns: [[columns[column], read(cell) ?? null]] });
  }

  const readers: Partial<Record<keyof typeof fields, (column: number) => PatchReader>> = {
    id(column) {
      const read = reader.idsIn(column);
      return (cell) => ({ id: read(cell) });
    },
    title: () => (cell) => (text(cell) === '' && !exact ? {} : { title: text(cell) }),
    genres,
    primaryGenre: () => (cell) =>
      text(cell).trim() === '' || (!exact && isMissing(cell)) ? {} : { primaryGenre: text(cell) },
    tags,
    attributes,
    embedding: () => (cell) => ({ embedding: embeddingOf(cell) }),
    hidden: () => (cell) => ({ hidden: booleanOf(cell) }),
  };
  const known = Object.entries(readers).flatMap(([field, create]): [number, PatchReader][] => {
    const column = fields[field as keyof typeof fields];
    return column === undefined ? [] : [[column, create(column)]];
  });
  return [...known, ...others.map((column): [number, PatchReader] => [column, attribute(column)])];
}
