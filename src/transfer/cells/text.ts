import { inspect } from 'node:util';
import { badInput, quote } from '../../base/errors.js';
import { isObject } from '../../base/isObject.js';
import { checkId } from '../../base/text.js';

const NO_VALUE = /^(|na|n\/a|null|none|\\n|-)$/i;
const SHEET_ERROR = /^#(N\/A|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?)$/;

/** How databases write a null. Unlike `NA` or `None`, it is never a name, unless it is in quotes. */
export function isNullWord(text: unknown): boolean {
  return text === 'NULL' || text === '\\N';
}

/** What a spreadsheet shows, and saves, for a formula that failed. */
export function isSheetError(cell: unknown): boolean {
  return typeof cell === 'string' && cell[0] === '#' && SHEET_ERROR.test(cell);
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || cell === '';
}

/** Blank, or what databases and statistics programs write for a missing number or date. */
export function isMissing(cell: unknown): boolean {
  return isBlank(cell) || (typeof cell === 'string' && cell.length < 6 && NO_VALUE.test(cell.trim()));
}

export function show(cell: unknown): string {
  return quote(typeof cell === 'object' ? inspect(cell, { breakLength: Infinity }) : String(cell));
}

/** A JSON object stands for the first of `keys` that it has. */
export function textOf(cell: unknown, keys: readonly string[] = ['name', 'title', 'label', 'en']): string {
  if (typeof cell === 'string') return cell;
  const value = isObject(cell)
    ? (keys.map((key) => cell[key]).find((inner) => !isBlank(inner)) ?? cell)
    : cell;
  if (typeof value === 'object' && value !== null)
    throw badInput(`${show(cell)} is not text. Give one value.`);
  return String(value ?? '');
}

/** Spreadsheet exports write ="007" to keep the zeros. */
export function withoutFormulaQuotes(text: string): string {
  return text[0] === '=' && /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}

export function tidy(text: string): string {
  return text.trim().normalize('NFC');
}

/** A title or a genre; empty where a formula failed. */
export function nameOf(cell: unknown): string {
  return isSheetError(cell) ? '' : tidy(textOf(cell));
}

export function idOf(cell: unknown, exact = false): string {
  let id = textOf(cell, ['id', '$oid', 'sku']);
  if (cell === null) throw badInput('the id is null. Give one, or remove the row.');
  if (!exact) {
    if (isSheetError(id))
      throw badInput(`${show(id)} is a spreadsheet's error, and no id. Correct its formula.`);
    const rounded =
      typeof cell === 'number'
        ? Math.abs(cell) > Number.MAX_SAFE_INTEGER
        : id[1] === '.' && /^\d\.\d+E\+\d\d$/.test(id);
    if (rounded) {
      throw badInput(
        `${show(cell)} is an id that a spreadsheet has rounded. Export it again with the column as text.`,
      );
    }
    id = withoutFormulaQuotes(id);
  }
  checkId('the id', !exact && id.trim() === '' ? '' : id);
  return id;
}

export function booleanOf(cell: unknown): boolean {
  const text = textOf(cell).trim();
  if (/^(true|t|yes|y|1(\.0)?|x|wahr|vrai)$/i.test(text)) return true;
  if (/^(false|f|no|n|0(\.0)?|falsch|faux)$/i.test(text) || isMissing(text)) return false;
  throw badInput(`${show(cell)} is neither true nor false. Write one of those.`);
}
