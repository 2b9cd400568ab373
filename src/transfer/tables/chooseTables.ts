import { badInput, RecommenderError } from '../../base/errors.js';
import type { Grid } from '../files/types.js';
import type { Role } from '../types.js';
import { isNamedFor, missingFields, plainName, ROLES } from './fields.js';
import type { Collection, Entry } from './openCollection.js';
import { openTable, type TableOptions } from './openTable.js';
import type { Table } from './Table.js';

function mentions(role: Role, stem: string): boolean {
  return stem.split(/[^\p{L}]+/u).some((word) => isNamedFor(role, word));
}

function listsPeople({ stem, columns }: Table): boolean {
  return (
    /user|customer|subscriber/i.test(stem) &&
    !mentions('items', stem) &&
    columns.some((name) => /email|login|phone|address|(first|user)name/.test(plainName(name)))
  );
}

/** Whether the columns alone show the role. */
function fits(table: Table, asFeedback: Table): boolean {
  const { role, fields, columns, stem, sample, layout } = table;
  if (layout?.role && (layout.refusal || layout.role !== role)) return layout.role === role;
  if (missingFields(table).length > 0) return false;
  const hasUsers = missingFields(asFeedback).length === 0;
  if (role === 'items') {
    return (
      !hasUsers &&
      ((fields.title ?? fields.genres) !== undefined || layout?.untitled === true) &&
      !/^(users?|customers?|tags?|genres?|categor(y|ies))$/i.test(stem) &&
      !listsPeople(table)
    );
  }
  const kindAt = columns.findIndex((name) => /^(kind|mark)$/i.test(name));
  const isMarks = mentions('marks', stem) || /^(seen|inappropriate)$/i.test(String(sample[0]?.cells[kindAt]));
  const isTagging =
    asFeedback.fields.rating === undefined && columns.some((name) => /^tag(id)?$/.test(plainName(name)));
  return role === 'marks' ? isMarks : !isMarks && !isTagging;
}

/**
 * The tables of a collection that have the role: those named for it, or else those whose columns fit.
 * Where that leaves several that are not parts of one, it stops and asks.
 */
export async function chooseTables(
  { name, entries }: Collection,
  role: Role,
  options: TableOptions,
  problems: Set<string>,
): Promise<Table[]> {
  const fitting = async (grids: readonly Grid[]): Promise<Table[]> => {
    const tables: Table[] = [];
    for (const grid of grids) {
      const table = await openTable(grid, role, options);
      if (fits(table, role === 'feedback' ? table : await openTable(grid, 'feedback', options)))
        tables.push(table);
    }
    return tables;
  };
  const ambiguous = (tables: readonly Table[]): RecommenderError =>
    badInput(
      `${name} has several tables that could be the ${role}: ${tables.map((table) => table.name).join(', ')}. Name each that you want with --${role}.`,
    );

  const named: Table[] = [];
  for (const entry of entries.filter(({ stem }) => isNamedFor(role, stem))) {
    const grids = await entry.open();
    const sheets = grids.length > 1 ? await fitting(grids) : [];
    const chosen = sheets.some(({ stem }) => isNamedFor(role, stem))
      ? sheets.filter(({ stem }) => isNamedFor(role, stem))
      : sheets;
    if (chosen.length > 1) throw ambiguous(chosen);
    named.push(chosen[0] ?? (await openTable(grids[0], role, options)));
  }
  const usable = named.filter((table) => missingFields(table).length === 0);
  if (new Set(usable.map(({ stem }) => plainName(stem))).size < usable.length) throw ambiguous(usable);
  if (usable.length > 0) return usable;

  let tables: Table[] = [];
  for (const entry of entries.filter((other) => mayHold(other, role))) {
    try {
      tables.push(...(await fitting(await entry.open())));
    } catch (error) {
      // A file that only lies beside the data must not stop the import, unless it looks like data itself.
      if (
        !(error instanceof RecommenderError) ||
        mentions(role, entry.stem) ||
        error.code === 'LIMIT_EXCEEDED'
      )
        throw error;
      problems.add(error.message);
    }
  }
  // A table that has the name but not the columns is an error, unless another in the same file has them.
  if (named.length > 0) tables = tables.filter(({ file }) => named.some((table) => table.file === file));
  if (tables.length === 0) return named;
  for (const prefer of [
    ({ layout }: Table): boolean => !layout?.refusal,
    ({ layout }: Table): boolean => layout?.listing !== undefined,
    ({ fields }: Table): boolean => fields.title !== undefined,
    ({ stem }: Table): boolean => mentions(role, stem),
    ({ fields }: Table): boolean => (fields.rating ?? fields.count ?? fields.genres) !== undefined,
  ]) {
    if (tables.some(prefer)) tables = tables.filter(prefer);
  }
  // A shop's exports may overlap, and be named anyhow.
  if (tables[0].layout?.orders && tables.every(({ layout }) => layout === tables[0].layout)) return tables;
  const kinds = new Set(
    tables.map(({ stem, columns }) => JSON.stringify([stem.replace(/\d+/g, ''), columns])),
  );
  if (kinds.size > 1 || new Set(tables.map(({ stem }) => stem)).size < tables.length) throw ambiguous(tables);
  return tables;
}

/** A plain file that is named for one role is not searched for another; a workbook or a JSON file may hold several. */
function mayHold({ label, stem }: Entry, role: Role): boolean {
  const others = ROLES.filter((other) => other !== role);
  return /\.(xls[xm]|json)$/i.test(label) || !others.some((other) => isNamedFor(other, stem));
}
