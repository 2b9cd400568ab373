import { badInput, quote, RecommenderError } from '../../base/errors.js';
import type { OnProgress } from '../../base/progress.js';
import { Ambiguous } from '../cells/Ambiguous.js';
import type { DecimalMark } from '../cells/numbers.js';
import { idOf } from '../cells/text.js';
import type { Row } from '../files/types.js';
import type { Field } from '../tables/fields.js';
import { isData, sampleOf, tooManyValues } from '../tables/rowShape.js';
import type { Table } from '../tables/Table.js';
import type { Rejects } from './Rejects.js';

export type Cells = Row['cells'];

export interface RowHandling {
  /** Absent unless invalid rows are to be skipped. */
  readonly rejects?: Rejects;
  /** No row may be skipped, so no message offers it. */
  readonly strict?: boolean;
  readonly onProgress?: OnProgress;
}

/** Thrown at a row that is sound but of no use. Such rows are counted, and stop nothing. */
export class LeftOut {
  /** Follows "because they". */
  constructor(readonly reason: string) {}
}

/** Turns a table's rows into values, and any failure into a message with its file, line and column. */
export class TableReader {
  /** How many rows gave a value. */
  count = 0;
  readonly leftOut = new Map<LeftOut, { rows: number; line: number }>();
  /** The column that is being read, or -1. */
  #column = -1;
  #firstShort: number | undefined;

  constructor(
    readonly table: Table,
    private readonly handling: RowHandling,
  ) {}

  /** Commas as separators, and JSON, rule out the decimal comma as the likelier reading. */
  get usualDecimal(): DecimalMark | undefined {
    return this.table.separator === ',' || this.table.format === 'json' ? 'point' : undefined;
  }

  sampleOf(column: number): unknown[] {
    return sampleOf(this.table, column);
  }

  idsIn(column: number): (cell: unknown) => string {
    const { exact, floatIds } = this.table;
    return floatIds?.includes(column) ? (cell) => idOf(cell).slice(0, -2) : (cell) => idOf(cell, exact);
  }

  noteOn(column: number): (text: string) => void {
    const name = quote(this.table.columns[column]);
    return (text) => this.table.notes.add(`Column ${name} ${text}.`);
  }

  column<Value>(column: number, read: (cell: unknown, cells: Cells) => Value): (cells: Cells) => Value {
    return (cells) => {
      this.#column = column;
      const value = read(cells[column], cells);
      this.#column = -1;
      return value;
    };
  }

  /** Undefined if the table has no column for the field. */
  field<Value>(
    field: Field,
    reader: (column: number) => (cell: unknown, cells: Cells) => Value,
  ): ((cells: Cells) => Value) | undefined {
    const column = this.table.fields[field];
    return column === undefined ? undefined : this.column(column, reader(column));
  }

  async *read<Value>(convert: (cells: Cells) => Value, onSkip?: (row: Row) => void): AsyncGenerator<Value[]> {
    const { table, handling } = this;
    let firstFailure: string | undefined;
    for await (const rows of table.rows()) {
      const values: Value[] = [];
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index];
        try {
          this.#column = -1;
          if (isData(table, row)) values.push(convert(this.#cellsOf(row)));
        } catch (error) {
          if (error instanceof Ambiguous) {
            await this.#settle(row, error);
            index--;
          } else if (error instanceof LeftOut) {
            const { rows: earlier = 0, line = row.line } = this.leftOut.get(error) ?? {};
            this.leftOut.set(error, { rows: earlier + 1, line });
          } else {
            const message = this.#reject(row, error);
            firstFailure ??= message;
            onSkip?.(row);
          }
        }
      }
      this.count += values.length;
      const { done, total } = table.file.progress;
      handling.onProgress?.(
        `Reading ${table.file.base} (kB)`,
        Math.ceil(done / 1000),
        Math.ceil(total / 1000),
      );
      yield values;
    }
    for (const [{ reason }, { rows, line }] of this.leftOut)
      table.notes.add(`Rows left out because they ${reason}: ${rows}, the first on line ${line}.`);
    if (this.count > 0 || table.exact) return;
    if (firstFailure)
      throw badInput(`No row of ${table.name} is valid, so nothing was stored. The first: ${firstFailure}`);
    if (this.leftOut.size === 0) table.notes.add('It has no rows.');
  }

  #cellsOf({ cells, problem, line }: Row): Cells {
    const { columns, format, notes, exact } = this.table;
    if (problem) throw badInput(problem);
    if (cells.length === columns.length || format === 'json') return cells;
    const excess = tooManyValues(this.table, cells);
    if (excess) throw badInput(excess);
    if (format === 'delimited' && cells.length < columns.length) {
      if (exact) throw badInput('the row is cut short. Copy the export again.');
      notes.add(
        `Line ${(this.#firstShort ??= line)} is the first with fewer values than columns; the rest are read as empty.`,
      );
    }
    return columns.map((_, column) => cells[column] ?? '');
  }

  async #settle(row: Row, { settles, message }: Ambiguous): Promise<void> {
    for await (const rows of this.table.rows()) {
      if (rows.some(({ cells }) => settles(cells[this.#column]))) return;
    }
    throw badInput(`${this.#place(row)}: ${message}`);
  }

  #reject(row: Row, error: unknown): string {
    if (!(error instanceof RecommenderError)) throw error;
    const { name, columns } = this.table;
    const message = `${this.#place(row)}: ${error.message}`;
    if (this.handling.strict) throw new RecommenderError(error.code, `${message} Nothing was stored.`);
    if (!this.handling.rejects) {
      throw new RecommenderError(
        error.code,
        `${message} Nothing was stored; --skip-invalid stores the valid rows.`,
      );
    }
    this.handling.rejects.add({
      file: name,
      row,
      column: columns[this.#column] ?? '',
      reason: error.message,
      message,
    });
    return message;
  }

  #place({ line, record }: Row): string {
    const { name, columns } = this.table;
    const column = this.#column < 0 ? '' : `, column ${quote(columns[this.#column])}`;
    return `${name} line ${line}${record ? `, record ${record}` : ''}${column}`;
  }
}
