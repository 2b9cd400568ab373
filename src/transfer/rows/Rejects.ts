import { closeSync, existsSync, openSync, readSync, writeSync } from 'node:fs';
import { badInput, messageOf } from '../../base/errors.js';
import type { Row } from '../files/types.js';
import { BYTE_ORDER_MARK, csvLine } from '../spreadsheetText.js';
import type { ImportReport } from '../types.js';

const HEADER = BYTE_ORDER_MARK + csvLine(['file', 'line', 'column', 'reason', 'values']);
const REPORTED = 10;

export interface Reject {
  readonly file: string;
  readonly row: Row;
  readonly column: string;
  readonly reason: string;
  readonly message: string;
}

/** The rows that `--skip-invalid` passes over. Their file is made at the first of them. */
export class Rejects {
  #rows = 0;
  readonly #first: string[] = [];
  #descriptor: number | undefined;

  constructor(private readonly path: string | undefined) {}

  add({ file, row, column, reason, message }: Reject): void {
    if (this.#rows++ < REPORTED) this.#first.push(message);
    if (this.path === undefined) return;
    const values = row.cells.map((cell) => (typeof cell === 'string' ? cell : (JSON.stringify(cell) ?? '')));
    try {
      writeSync(
        (this.#descriptor ??= create(this.path)),
        csvLine([file, row.line, column, reason, ...values]),
      );
    } catch (error) {
      throw badInput(
        `The skipped rows cannot be written to ${this.path}: ${messageOf(error)}. Give --rejects another path.`,
      );
    }
  }

  get summary(): ImportReport['skipped'] {
    return { rows: this.#rows, file: this.#descriptor === undefined ? null : this.path!, first: this.#first };
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }
}

/** Replaces only an earlier list of skipped rows, and never a file of data. */
function create(path: string): number {
  if (existsSync(path)) {
    const start = Buffer.alloc(Buffer.byteLength(HEADER));
    const earlier = openSync(path, 'r');
    const length = readSync(earlier, start);
    closeSync(earlier);
    if (length > 0 && start.toString() !== HEADER) throw new Error('it holds something else');
  }
  const descriptor = openSync(path, 'w');
  writeSync(descriptor, HEADER);
  return descriptor;
}
