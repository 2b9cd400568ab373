import { quote } from '../../base/errors.js';
import { EXPORT_COLUMNS } from '../exportFormat.js';
import { readLines } from './readLines.js';
import { RowSplitter } from './RowSplitter.js';
import type { Grid, GridSource, Reading } from './types.js';

const SEPARATORS = ['::', ',', '\t', ';', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?\s*$/i;
const CODE_FENCE = /^```\w*\s*$/;

export function delimitedGrid(
  source: GridSource,
  text: () => AsyncIterable<string>,
  start: string,
  reading: Reading,
): Grid {
  const top = start.split(/\r\n?|\n/, 200);
  const exact = reading.exact || top[0] === EXPORT_COLUMNS.items.join(',');
  const separator =
    reading.separator ??
    SEPARATOR_LINE.exec(top[0])?.[1] ??
    sniff(source.name, exact ? top.slice(0, 1) : top, reading);
  const wrapped = CODE_FENCE.test(top[0]) || SEPARATOR_LINE.test(top[0]);
  source.notes.add(`The separator is ${separator === '\t' ? 'a tab' : quote(separator)}.`);
  return {
    ...source,
    format: 'delimited',
    separator,
    exact,
    async *rows() {
      const splitter = new RowSplitter(source.name, separator, exact);
      for await (const lines of readLines(source.name, text(), exact)) {
        yield splitter.push(
          wrapped
            ? lines.map((line) => (CODE_FENCE.test(line) || SEPARATOR_LINE.test(line) ? '' : line))
            : lines,
        );
      }
      yield splitter.end();
    },
  };
}

/** The separator that yields a header of known names, or failing that the most rows of one width. */
function sniff(name: string, lines: readonly string[], reading: Reading): string {
  const scored = SEPARATORS.map((separator) => {
    const rows = new RowSplitter(name, separator).push(lines).map(({ cells }) => cells.map(String));
    const known = Math.max(0, ...rows.slice(0, 30).map((cells) => cells.filter(reading.isColumnName).length));
    const widths = new Map<number, number>();
    for (const { length } of rows) if (length > 1) widths.set(length, (widths.get(length) ?? 0) + 1);
    const regular = Math.max(0, ...widths.values()) / Math.max(1, rows.length);
    return { separator, score: (known > 1 ? known : 0) + regular };
  });
  const best = scored.reduce((leader, next) => (next.score > leader.score ? next : leader));
  return best.score > 0 ? best.separator : ',';
}
