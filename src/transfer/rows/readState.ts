import { badInput } from '../../base/errors.js';
import type { Declared } from '../../base/filters/attributes.js';
import { parseFilter } from '../../base/filters/parseFilter.js';
import { checkText } from '../../base/text.js';
import { OPTIONAL, type StateRow, STATES } from '../../store/transfer/stagedStates.js';
import { idOf, isBlank, show, textOf } from '../cells/text.js';
import { FILE_LIMITS } from '../files/limits.js';
import type { ItemIds } from './ItemIds.js';
import type { TableReader } from './TableReader.js';

const NUMBER = /^-?\d{1,400}(\.\d{1,400})?(e[+-]?\d{1,3})?$/;
const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** Reads one of the files that an export has beside its items, feedback and marks. */
export function readState(
  reader: TableReader,
  name: string,
  ids: ItemIds,
  declared: Declared,
): AsyncIterable<StateRow[]> {
  const { columns } = reader.table;
  const kinds = STATES[name].columns;
  if (String(columns) !== String(Object.keys(kinds)))
    throw badInput(`${reader.table.name} has not the columns that the export wrote. Copy it again.`);
  const readers = columns.map((column, place) =>
    reader.column(place, (cell) => {
      if (isBlank(cell) && OPTIONAL[name]?.includes(column)) return null;
      if (column === 'user_id') return idOf(cell, true);
      const text = textOf(cell);
      if (column === 'item_id' && !ids.has(text, true)) throw ids.unknown(text);
      checkText('the value', text, FILE_LIMITS.rowLength);
      if (column === 'filter') checkFilter(text, declared);
      const kind = kinds[column];
      const value =
        kind === 'time' ? (TIME.test(text) ? Date.parse(text) : NaN) : NUMBER.test(text) ? Number(text) : NaN;
      if (kind === 'text' ? text !== '' : Number.isFinite(value)) return kind === 'time' ? value : text;
      throw badInput(`${show(text)} is not what the export wrote. Copy it again.`);
    }),
  );
  return reader.read((cells) => readers.map((read) => read(cells)));
}

/** A filter that the configuration does not fit would fail each of its user's requests. */
function checkFilter(text: string, declared: Declared): void {
  let filter: unknown;
  try {
    filter = JSON.parse(text);
  } catch {
    throw badInput(`${show(text)} is not JSON. Copy the export again.`);
  }
  parseFilter(filter, declared, "the user's filter", { limited: false });
}
