import { badInput } from '../../base/errors.js';
import { delimitedGrid } from './delimitedGrid.js';
import { feedGrid, isFeed } from './feedGrid.js';
import { markedEncoding } from './guessEncoding.js';
import { gunzipped, readStart } from './inputFile.js';
import { jsonGrids } from './jsonGrids.js';
import { openZip } from './openZip.js';
import { readText, readTextStart } from './readText.js';
import type { Grid, InputFile, Reading } from './types.js';
import { workbookGrids } from './workbookGrids.js';

const OTHER_FORMATS: readonly [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/s, 'an xls workbook, or one with a password. Save it as xlsx or CSV'],
  [/^PAR1/, 'a Parquet file. Save it as CSV or JSON Lines'],
  [/^SQLite format/, 'an SQLite database. Export its tables as CSV'],
  [/^%PDF/, 'a PDF. Export the data as CSV'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it and import the folder'],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd)/,
    'packed in a format other than zip and gzip. Unpack it',
  ],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html)/i,
    'a web page, or XML that is no RSS or Atom feed. Save the data as CSV, JSON or xlsx',
  ],
];

export function stemOf(file: InputFile): string {
  return file.base.replace(/\.gz$/i, '').replace(/\.[^.]*$/, '');
}

/** What a file holds, told by its content and not its extension: grids, or for an archive more files. */
export async function openFile(
  packed: InputFile,
  reading: Reading,
): Promise<{ grids: Grid[] } | { members: Map<string, InputFile> }> {
  const file = (await readStart(packed, 2)).toString('hex', 0, 2) === '1f8b' ? gunzipped(packed) : packed;
  const start = await readStart(file, 4_096);
  const signature = start.toString('latin1', 0, 512);
  if (/^504b(0304|0506)/.test(start.toString('hex', 0, 4))) {
    const members = await openZip(file, reading);
    if (members.has('xl/workbook.xml')) return { grids: await workbookGrids(file, stemOf(file), members) };
    if (members.has('content.xml') || members.has('xl/workbook.bin')) {
      throw badInput(`${file.name} is a spreadsheet that is not xlsx. Save it as xlsx or CSV.`);
    }
    return { members };
  }
  const source = { file, name: file.name, stem: stemOf(file), notes: new Set<string>() };
  if (isFeed(start)) return { grids: [await feedGrid(source, start, reading.encoding)] };
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) throw badInput(`${file.name} is ${other[1]}.`);
  if (signature.slice(0, 16).includes('\0') && !markedEncoding(start) && !reading.encoding) {
    throw badInput(`${file.name} is not text. Give a CSV, TSV, JSON, JSON Lines or xlsx file.`);
  }

  const text = (): AsyncIterable<string> => readText(file, reading.encoding, source.notes);
  const top = await readTextStart(text());
  const isJson = /^\s*(\{\s*["}]|\[\s*[{[\]])/.test(top) || /\.(json|jsonl|ndjson)$/i.test(file.base);
  return {
    grids: isJson ? await jsonGrids(source, text, top, reading) : [delimitedGrid(source, text, top, reading)],
  };
}
