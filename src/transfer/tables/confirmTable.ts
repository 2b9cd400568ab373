import { badInput, quote } from '../../base/errors.js';
import { isBlank } from '../cells/text.js';
import { listColumns } from './ColumnMap.js';
import { type Field, FIELDS, missingFields } from './fields.js';
import type { Table } from './Table.js';

/** Fails unless the table has the columns that it needs. */
export function requireColumns(table: Table): void {
  const { name, role, columns, layout } = table;
  if (layout?.refusal) throw badInput(`${name} is ${layout.name}, and ${layout.refusal}.`);
  if (columns.length === 0) throw badInput(`${name} is empty. Export it again.`);
  const missing = missingFields(table);
  if (missing.length === 0) return;
  const map = missing.map((field) => `--map ${field}=COLUMN`).join(' and ');
  const example = [...FIELDS[role].slice(0, 2), role === 'items' ? 'genres' : FIELDS[role][2]];
  const remedy = table.hasHeader
    ? `The file has a header, so its columns are not named but chosen: pass ${map}`
    : `Name one with ${map}; if the file has no header, name them all, as in --columns ${example}`;
  throw badInput(
    `${name} has no column for ${missing.join(' or ')}. Its columns are ${listColumns(columns.filter(Boolean))}. ${remedy}.`,
  );
}

/** Notes what the table is, and which column was taken for what. */
export function describeTable(table: Table, givenColumns?: readonly string[]): void {
  const { columns, fields, rivals, notes, layout } = table;
  if (givenColumns && table.hasHeader)
    notes.add('It has a header, so the names that were given are not used.');
  if (table.lateHeader) notes.add(`The header is on line ${table.lateHeader}; what is above it is left out.`);
  const unnamed = [...(table.written ?? columns).entries()].filter(([, name]) => name === '');
  if (table.sample.some(({ cells }) => unnamed.some(([column]) => !isBlank(cells[column]))))
    notes.add('A column without a name is not read.');
  // A layout adds columns of its own, which the user would look for in vain.
  const taken = (Object.keys(fields) as Field[]).filter(
    (field) => fields[field]! < (table.written ?? columns).length,
  );
  notes.add(`Columns: ${taken.map((field) => `${field} is ${quote(columns[fields[field]!])}`).join(', ')}.`);
  for (const field of taken.filter((each) => !layout?.fields?.[each])) {
    const others = (rivals[field] ?? []).filter((column) => !Object.values(fields).includes(column));
    if (others.length === 0) continue;
    notes.add(
      `Took ${quote(columns[fields[field]!])} for ${field}, and not ${listColumns(others.map((column) => columns[column]))}. --map ${field}=COLUMN takes another.`,
    );
  }
}
