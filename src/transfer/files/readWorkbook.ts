// Not left to a library, since those that were tried misread without saying so. read-excel-file 9 holds a sheet in
// memory and gives no number formats, so the SKU 007 becomes 7. ExcelJS 4's streaming reader loses part of a cell
// with mixed formatting, and writes temporary files.
import { posix } from 'node:path';
import { FILE_LIMITS, megabytes, pastLimit } from './limits.js';
import { readXml } from './readXml.js';
import type { InputFile } from './types.js';

/** How a number is shown: as a date, as a time of day, or padded with zeros to so many digits. */
export type NumberStyle = 'date' | 'time' | number | undefined;

export interface Workbook {
  readonly sheets: readonly { name: string; hidden: boolean; part: InputFile }[];
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  /** The serial number of 1 January 1970. */
  readonly epoch: number;
}

/** The parts of an xlsx file (ECMA-376) that its sheets refer to. */
export async function readWorkbook(parts: ReadonlyMap<string, InputFile>): Promise<Workbook> {
  const related = new Map<string, InputFile | undefined>();
  await readXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open(name, { Id, Type, Target }) {
      if (name !== 'Relationship') return;
      const part = parts.get(posix.resolve('/xl', Target).slice(1));
      related.set(Id, part).set(posix.basename(Type), part);
    },
  });
  const sheets: Workbook['sheets'][number][] = [];
  let epoch = 25_569;
  await readXml(parts.get('xl/workbook.xml'), {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904)) epoch = 24_107;
      if (name !== 'sheet') return;
      const part = related.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (part) sheets.push({ name: attributes.name, hidden: /hidden/i.test(attributes.state), part });
    },
  });
  const strings = await readStrings(related.get('sharedStrings'));
  return { sheets, epoch, strings, styles: await readStyles(related.get('styles')) };
}

/** Excel writes a character that XML cannot hold as _x000D_. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16))).trim();
}

async function readStrings(part: InputFile | undefined): Promise<string[]> {
  if (part && part.progress.total > FILE_LIMITS.inMemory) {
    throw pastLimit(
      `${part.name} is past the limit of ${megabytes(FILE_LIMITS.inMemory)}. Save the sheet as CSV.`,
    );
  }
  const strings: string[] = [];
  let [value, phonetic] = ['', false];
  await readXml(part, {
    open(name) {
      if (name === 'si') [value, phonetic] = ['', false];
      // A reading guide for Japanese follows the text, and is no part of it.
      else if (name === 'rPh') phonetic = true;
    },
    close(name, text) {
      if (name === 't' && !phonetic) value += text;
      else if (name === 'si') strings.push(unescapeCell(value));
    },
  });
  return strings;
}

async function readStyles(part: InputFile | undefined): Promise<NumberStyle[]> {
  const codes = new Map<string, string>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  await readXml(part, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmt') codes.set(numFmtId, formatCode);
      else if (name === 'cellXfs') inCellStyles = true;
      else if (name === 'xf' && inCellStyles) styles.push(styleOf(Number(numFmtId), codes.get(numFmtId)));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    const within = (from: number, to: number): boolean => from <= id && id <= to;
    if (within(18, 21) || within(45, 47)) return 'time';
    return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : undefined;
  }
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/^0{2,}$/.test(bare)) return bare.length;
  return /[dy]/i.test(bare) ? 'date' : /[hs]/i.test(bare) ? 'time' : undefined;
}
