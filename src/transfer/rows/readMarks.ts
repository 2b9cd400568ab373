import { badInput } from '../../base/errors.js';
import type { MarkRow } from '../../store/transfer/stagedMarks.js';
import { show, textOf } from '../cells/text.js';
import type { PairReading } from './itemFinder.js';
import { pairFields } from './pairFields.js';
import type { TableReader } from './TableReader.js';

export const INAPPROPRIATE =
  /^((mark(ed)?|flag(ged)?|report(ed)?)?.?(as.)?inappropriate|(flag(ged)?|report(ed)?)(.?(item|content|abuse|spam))?)$/i;

function kindOf(cell: unknown): MarkRow['kind'] {
  const text = textOf(cell).trim();
  if (/^(seen|watch(ed)?|view(ed)?|read)$/i.test(text)) return 'SEEN';
  if (INAPPROPRIATE.test(text)) return 'INAPPROPRIATE';
  throw badInput(
    `${show(text)} is not a kind of mark. Write SEEN or INAPPROPRIATE, or pass --map kind= to take every row as SEEN.`,
  );
}

export function readMarks(reader: TableReader, reading: PairReading): AsyncIterable<MarkRow[]> {
  const { userId, itemId, at } = pairFields(reader, reading);
  const kind = reader.field('kind', () => kindOf);
  if (!kind) reader.table.notes.add('It has no column for the kind of mark, so every row is SEEN.');
  return reader.read((cells) => ({
    userId: userId(cells),
    kind: kind?.(cells) ?? 'SEEN',
    at: at(cells),
    itemId: itemId(cells),
  }));
}
