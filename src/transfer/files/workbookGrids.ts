import { quote } from '../../base/errors.js';
import { DAY_MS } from '../../base/time.js';
import { isNullWord } from '../cells/text.js';
import { printable } from './inputFile.js';
import { FILE_LIMITS } from './limits.js';
import { readWorkbook, unescapeCell, type Workbook } from './readWorkbook.js';
import { streamXml } from './readXml.js';
import type { Grid, InputFile, Row } from './types.js';

/** One grid for each visible sheet. A formula gives the value that was saved with it, or its text if none was. */
export async function workbookGrids(
  file: InputFile,
  stem: string,
  parts: ReadonlyMap<string, InputFile>,
): Promise<Grid[]> {
  const workbook = await readWorkbook(parts);
  const sheets = workbook.sheets.filter(({ hidden }) => !hidden);
  const unread = workbook.sheets.filter(({ hidden }) => hidden).map(({ name }) => quote(name));
  return sheets.map(({ name, part }) => ({
    file: part,
    name: `${file.name}#${printable(name)}`,
    stem: sheets.length === 1 ? stem : name,
    format: 'workbook',
    notes: new Set(unread.length > 0 ? [`Hidden sheets are not read: ${unread.join(', ')}.`] : []),
    rows: () => sheetRows(part, workbook),
  }));
}

function sheetRows(part: InputFile, workbook: Workbook): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let cells: unknown[] = [];
  let cell: Record<string, string> = {};
  let [line, column, value, formula, phonetic] = [0, -1, '', '', false];
  return streamXml(
    part,
    {
      open(name, attributes) {
        if (name === 'row') [line, column, cells] = [Number(attributes.r ?? line + 1), -1, []];
        else if (name === 'rPh') phonetic = true;
        else if (name === 'c') {
          [cell, value, formula, phonetic] = [attributes, '', '', false];
          column = attributes.r ? columnIndex(attributes.r) : column + 1;
          if (column >= FILE_LIMITS.columns) throw new Error(`row ${line} has a cell beyond the last column`);
        }
      },
      close(name, text) {
        if (name === 'v' || (name === 't' && !phonetic)) value += text;
        else if (name === 'f') formula = `=${text}`;
        else if (name === 'c' && (value !== '' || (formula !== '' && cell.t !== 'str'))) {
          while (cells.length < column) cells.push('');
          const content = value === '' ? formula : cellValue(value, cell, workbook);
          cells[column] = isNullWord(content) ? '' : content;
        } else if (name === 'row' && cells.some((content) => content !== '')) rows.push({ line, cells });
      },
    },
    'utf-8',
    rows,
  );
}

function columnIndex(reference: string): number {
  return (
    [...reference.replace(/\d+$/, '')].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) -
    1
  );
}

function cellValue(
  value: string,
  { t: type = 'n', s = '0' }: Record<string, string>,
  workbook: Workbook,
): unknown {
  if (type === 's') return workbook.strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' || value === 'true';
  if (type !== 'n') return unescapeCell(value);
  const number = Number(value);
  const style = workbook.styles[Number(s)];
  if (typeof style === 'number' && Number.isSafeInteger(number) && number >= 0)
    return String(number).padStart(style, '0');
  if (typeof style !== 'string' || !(number >= 0 && number < 2_900_000)) {
    // Spreadsheets keep 15 digits; what follows them in a fraction is noise.
    return Number.isInteger(number) ? number : Number(number.toPrecision(15));
  }
  const iso = new Date(Math.round((number - workbook.epoch) * DAY_MS)).toISOString();
  return style === 'time' && number < 1 ? iso.slice(11, 19) : iso.replace(/(T00:00:00)?\.000Z$|Z$/, '');
}
