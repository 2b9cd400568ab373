import { basename } from 'node:path';
import { badInput } from '../../base/errors.js';
import type { Sql } from '../../store/types.js';
import type { Manifest } from '../exportFormat.js';
import type { Grid, Reading } from '../files/types.js';
import type { ImportOptions, Role } from '../types.js';
import { chooseTables } from './chooseTables.js';
import { ColumnMap, listColumns } from './ColumnMap.js';
import { plainName, ROLES } from './fields.js';
import { listUnread } from './listUnread.js';
import { type Collection, openCollection } from './openCollection.js';
import { describeTable, requireColumns } from './confirmTable.js';
import { foldVariants } from './foldVariants.js';
import { openNamed } from './openNamed.js';
import { openTable, type TableOptions } from './openTable.js';
import { requireEveryPart } from './requireEveryPart.js';
import type { Table } from './Table.js';
import { withheldColumns } from './withheldColumns.js';
import { withItemColumns } from './withItemColumns.js';
import { withLogKind } from './withLogKind.js';
import { withStoredIds } from './withStoredIds.js';

export interface Tables extends Record<Role, Table[]> {
  /** MovieLens keeps these beside its films. */
  readonly tags?: Table;
  readonly links?: Table;
  /** Of a whole export, with its other files by name. */
  readonly restore?: { manifest: Manifest; tables: Record<string, Table> };
}

export async function findTables(
  sql: Sql,
  options: ImportOptions,
  eventTypes: readonly string[],
  reading: Reading,
  notes: string[],
): Promise<Tables> {
  const paths = (role: Role): readonly string[] => [options[role] ?? []].flat();
  if (options.source === undefined && ROLES.every((role) => paths(role).length === 0)) {
    throw badInput(
      'There is nothing to import. Give a folder, a zip or a file, or --items, --feedback or --marks.',
    );
  }
  const source = options.source === undefined ? undefined : await openCollection(options.source, reading);
  const map = new ColumnMap(options.map);
  const problems = new Set<string>();
  const flagged: Collection[] = [];
  const found: Record<Role, Table[]> = { items: [], feedback: [], marks: [] };
  const restore = source?.manifest && { manifest: source.manifest, tables: {} as Record<string, Table> };
  for (const name of Object.keys(restore?.manifest.rows ?? {}).filter((each) => !(each in found)))
    restore!.tables[name] = await openTable(await exported(source!, name), 'items', { map });

  async function settle(table: Table): Promise<Table> {
    requireColumns(table);
    if (table.layout) table.notes.add(`It is ${table.layout.name}.`);
    if (table.role === 'items') {
      const folded = await foldVariants(await withStoredIds(table, sql), map, sql);
      return withheldColumns(
        folded,
        map,
        found.feedback.some(({ name }) => name === table.name),
      );
    }
    const told = table.role === 'feedback' ? withLogKind(table, map, eventTypes) : table;
    return options.createItems ? withItemColumns(told, map) : told;
  }

  // Items come last, because the name of the feedback's item column tells which of their columns is the id.
  for (const role of ROLES.toReversed()) {
    const itemColumns = found.feedback.map(({ columns, fields }) => plainName(columns[fields.itemId!]));
    const how = {
      map,
      columns: options.columns,
      preferred: { id: itemColumns.filter((name) => /(id|sku|code|isbn|asin)$/.test(name)) },
    };
    for (const path of paths(role)) {
      const collection = await openNamed(path, role, source, reading);
      flagged.push(collection);
      found[role].push(...(await tablesOf(collection, role, how)));
    }
    if (source && paths(role).length === 0) {
      found[role] = restore
        ? [await openTable(await exported(source, role), role, how)]
        : await chooseTables(source, role, how, problems);
    }
    for (const [index, table] of found[role].entries()) {
      found[role][index] = await settle(table);
      describeTable(found[role][index], options.columns);
    }
  }
  const all = ROLES.flatMap((role) => found[role]);
  if (all.length === 0) throw await nothingFound(source!, { map, columns: options.columns }, problems);
  map.checkUsed(all);
  if (options.hideMissing && source && paths('items').length === 0)
    await requireEveryPart(source, found.items, { map, columns: options.columns });

  const beside = async (stem: RegExp): Promise<Table | undefined> => {
    const entry = source?.entries.find((other) => stem.test(other.stem));
    const [first] = found.items;
    if (!entry || !first) return undefined;
    const id = plainName(first.columns[first.fields.id!]);
    if (id === 'id') return undefined;
    const table = await openTable((await entry.open())[0], 'items', {
      map: new ColumnMap(),
      preferred: { id: [id] },
    });
    return plainName(table.columns[table.fields.id ?? -1] ?? '') === id ? table : undefined;
  };
  const tagging = await beside(/^tags?$/i);
  const [tags, links] = [tagging?.fields.tags === undefined ? undefined : tagging, await beside(/^links?$/i)];

  const used = [...all, tags, links, ...Object.values(restore?.tables ?? {})].filter(
    (table) => table !== undefined,
  );
  const unread = [source ?? [], flagged].flat().flatMap((collection) => {
    const names = listUnread(collection, used);
    const where = collection === source ? '' : ` in ${collection.name}`;
    return names.length > 0 ? [`Not read${where}: ${listColumns(names)}.`] : [];
  });
  if (unread.length > 0) notes.push(...new Set(unread), ...problems);
  return { ...found, tags, links, restore };
}

async function exported({ name, entries }: Collection, stem: string): Promise<Grid> {
  const entry = entries.find(({ label }) => basename(label) === `${stem}.csv`);
  if (!entry)
    throw badInput(`${name} is an export that lacks ${stem}.csv. Copy the whole folder, or export again.`);
  return (await entry.open())[0];
}

async function tablesOf(collection: Collection, role: Role, options: TableOptions): Promise<Table[]> {
  const [first, second] = collection.entries;
  if (!first)
    throw badInput(`${collection.name} holds no table. Give a CSV, TSV, JSON, JSON Lines or xlsx file.`);
  const chosen = second ? await chooseTables(collection, role, options, new Set()) : [];
  return chosen.length > 0 ? chosen : [await openTable((await first.open())[0], role, options)];
}

async function nothingFound(
  source: Collection,
  options: TableOptions,
  problems: Set<string>,
): Promise<Error> {
  const seen = [...problems];
  for (const entry of source.entries.slice(0, 10)) {
    const grids = await entry.open().catch(() => []);
    for (const grid of grids) {
      const { name, columns } = await openTable(grid, 'items', options);
      seen.push(
        columns.length > 0 ? `${name} has the columns ${listColumns(columns)}.` : `${name} is empty.`,
      );
    }
  }
  return badInput(
    [
      `Found no items, feedback or marks in ${source.name}.`,
      ...seen,
      'Name the file with --items, --feedback or --marks, and its columns with --map, as in --map id=COLUMN.',
    ].join(' '),
  );
}
