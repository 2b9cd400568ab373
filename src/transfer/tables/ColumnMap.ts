import { badInput, quote } from '../../base/errors.js';
import { type Field, NAMES, plainName } from './fields.js';
import type { Sheet, Table } from './Table.js';

type Header = Pick<Sheet, 'columns' | 'written'>;

const FIELD_NAMES = Object.keys(NAMES) as Field[];
const SYNONYMS: Record<string, Field> = {
  genre: 'genres',
  tag: 'tags',
  user: 'userId',
  item: 'itemId',
  timestamp: 'at',
  date: 'at',
  time: 'at',
};

/** The `--map field=column` flags. Each holds for every file that has such a column. */
export class ColumnMap {
  readonly #entries: { field: Field; column: string }[];

  constructor(flags: readonly string[] = []) {
    this.#entries = flags.map((flag) => {
      const [, name = '', column] = /^([^=]*)=(.*)$/s.exec(flag) ?? [];
      const field =
        FIELD_NAMES.find((known) => plainName(known) === plainName(name)) ??
        Object.entries(SYNONYMS).find(([synonym]) => synonym === plainName(name))?.[1];
      if (field) return { field, column: column.trim() };
      throw badInput(`--map ${quote(flag)} is not field=column. The fields are ${FIELD_NAMES.join(', ')}.`);
    });
  }

  /** The index of the column given for the field, `null` if it is to have none, `undefined` if nothing applies. */
  find(field: Field, header: Header): number | null | undefined {
    for (const { column } of this.#entries.filter((entry) => entry.field === field)) {
      if (column === '') return null;
      const index = indexOf(column, header);
      if (index >= 0) return index;
    }
    return undefined;
  }

  /** Whether some `--map attributes=` names the column. */
  asksFor(index: number, header: Header): boolean {
    return this.#entries.some(
      ({ field, column }) => field === 'attributes' && indexOf(column, header) === index,
    );
  }

  /** Fails on a flag that names a column that none of the tables has. */
  checkUsed(tables: readonly Table[]): void {
    for (const { field, column } of this.#entries) {
      const having = tables.filter((table) => indexOf(column, table) >= 0);
      const applies = (table: Table): boolean =>
        field === 'attributes' ? table.role === 'items' : table.fields[field] === indexOf(column, table);
      if (column === '' || having.some(applies)) continue;
      const flag = `--map ${field}=${quote(column)}`;
      if (
        having.length > 0 &&
        (field === 'title' || field === 'genres') &&
        having[0].fields[field] === undefined
      )
        throw badInput(
          `${flag} describes items, and ${having[0].name} is no file of items. Pass --create-items.`,
        );
      const found = tables.map(({ name, columns }) => `${name} has ${listColumns(columns)}`).join('; ');
      throw badInput(`${flag} fits no file: ${found}. Name one of these columns.`);
    }
  }
}

function indexOf(column: string, { columns, written = [] }: Header): number {
  const plain = plainName(column);
  const places = [
    columns.indexOf(column),
    ...(plain === '' ? [] : [columns, written].map((names) => names.map(plainName).indexOf(plain))),
  ];
  return places.find((place) => place >= 0) ?? -1;
}

export function listColumns(columns: readonly string[]): string {
  const more = columns.length > 40 ? ` and ${columns.length - 40} more` : '';
  return columns.slice(0, 40).map(quote).join(', ') + more;
}
