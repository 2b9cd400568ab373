import Papa from 'papaparse';
import { isNullWord } from '../cells/text.js';
import { removeGuard } from '../spreadsheetText.js';
import { checkRowLength, FILE_LIMITS } from './limits.js';
import type { Row } from './types.js';

const BAD_QUOTE =
  'a quote is opened and not closed, or has text after it. Write a quote inside a quoted value as "".';

/**
 * Turns lines into rows. It hands Papa Parse one row at a time, so that every row has its true line number,
 * and a stray quote spoils its own line and not those after it. Told to skip bad rows, csv-parse 7 drops
 * all that follow a quote that is never closed.
 */
export class RowSplitter {
  #line = 0;
  /** The lines of a row whose quoted value is still open. */
  #open: string[] = [];
  #openLength = 0;
  #rows: Row[] = [];
  readonly #parsers: Papa.Parser[];
  readonly #spacedQuote: RegExp;

  constructor(
    private readonly name: string,
    private readonly separator: string,
    private readonly exact = false,
  ) {
    this.#parsers = ['"', '\\'].map(
      (escapeChar) => new Papa.Parser({ delimiter: separator, newline: '\n', escapeChar }),
    );
    const escaped = separator.replace(/[^\w\s]/g, '\\$&');
    this.#spacedQuote = new RegExp(`(^|${escaped}) *("[^"]*(?:""[^"]*)*(?:"|$))`, 'g');
  }

  push(lines: readonly string[]): Row[] {
    for (const line of lines) this.#take(line);
    return this.#rows.splice(0);
  }

  end(): Row[] {
    while (this.#open.length > 0) this.#giveUp();
    return this.#rows.splice(0);
  }

  #take(text: string): void {
    this.#line++;
    // MovieLens' "::" files have no quoting.
    if (this.#open.length === 0 && (!text.includes('"') || this.separator === '::')) {
      return this.#add(this.#line, text.split(this.separator));
    }
    const first = this.#line - this.#open.length;
    const mayClose = this.#open.length === 0 || text.replaceAll('""', '').includes('"');
    this.#open.push(text);
    checkRowLength(this.name, first, (this.#openLength += text.length + 1));
    if (this.#open.length > FILE_LIMITS.linesPerRow) return this.#giveUp();
    if (!mayClose) return;

    let whole = `${this.#open.join('\n')}\n`;
    if (this.separator !== ' ' && whole.includes(`${this.separator} `))
      whole = whole.replace(this.#spacedQuote, '$1$2');
    let result = this.#parse(0, whole);
    if (result === 'invalid' && whole.includes('\\"')) result = this.#parse(1, whole);
    if (result === 'invalid') return this.#giveUp();
    if (result === 'open') return;
    [this.#open, this.#openLength] = [[], 0];
    this.#add(first, result, whole);
  }

  #parse(parser: number, text: string): string[] | 'open' | 'invalid' {
    const { data, errors }: Papa.ParseResult<string[]> = this.#parsers[parser].parse(text, 0, false);
    if (errors.length === 0) return data[0];
    return errors.some(({ code }) => code === 'InvalidQuotes') ? 'invalid' : 'open';
  }

  /** The open row's first line is a row by itself, whose quotes are text if that is safe to say. */
  #giveUp(): void {
    const [text, ...after] = this.#open;
    this.#line -= after.length;
    [this.#open, this.#openLength] = [[], 0];
    const cells = text.split(this.separator);
    const paired = cells.every((cell) => cell.split('"').length % 2 === 1);
    if (paired || '\t|'.includes(this.separator)) this.#add(this.#line, cells);
    else this.#rows.push({ line: this.#line, cells, problem: BAD_QUOTE });
    for (const line of after) this.#take(line);
  }

  #isQuoted(word: string, column: number, source: string | undefined): boolean {
    if (!source?.includes(`"${word}"`)) return false;
    const others = this.#parse(0, source.replaceAll(`"${word}"`, '"-"'));
    return !Array.isArray(others) || others[column]?.trim() !== word;
  }

  #add(line: number, cells: (string | null)[], source?: string): void {
    if (cells.length > FILE_LIMITS.columns) {
      const problem = `it has ${cells.length} values; the limit is ${FILE_LIMITS.columns}. Look for missing line ends.`;
      return void this.#rows.push({ line, cells: cells.slice(0, 20), problem });
    }
    let filled = false;
    for (let column = 0; column < cells.length; column++) {
      let cell = cells[column]!;
      const trimmed = cell.trim();
      if (trimmed !== cell && !source?.includes(`"${cell.replaceAll('"', '""')}"`)) cell = trimmed;
      if (isNullWord(cell) && !this.exact && !this.#isQuoted(cell, column, source)) {
        cells[column] = null;
        continue;
      }
      cells[column] = this.exact ? removeGuard(cell) : cell;
      filled ||= (this.exact ? cell : trimmed) !== '';
    }
    if (filled) this.#rows.push({ line, cells });
  }
}
