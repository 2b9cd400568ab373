import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { badInput } from '../../base/errors.js';
import { MANIFEST } from '../exportFormat.js';
import type { Reading } from '../files/types.js';
import type { Role } from '../types.js';
import { listColumns } from './ColumnMap.js';
import { type Collection, type Entry, openCollection } from './openCollection.js';

/** What a flag names: a path, `path#part` for a sheet, list or packed file, or a part of the source. */
export async function openNamed(
  flag: string,
  role: Role,
  source: Collection | undefined,
  reading: Reading,
): Promise<Collection> {
  const partOf = ({ entries }: Collection, part: string): Entry[] =>
    entries.filter(({ label, stem }) =>
      [label, basename(label), stem].some((name) => name.toLowerCase() === part.toLowerCase()),
    );
  const [, file, part] = (existsSync(flag) ? null : /^(.+)#([^#]+)$/s.exec(flag)) ?? [];
  let collection: Collection;
  if (source && !existsSync(flag) && partOf(source, flag).length > 0) {
    collection = { name: source.name, entries: partOf(source, flag) };
  } else if (part !== undefined && existsSync(file)) {
    const whole = await openCollection(file, reading);
    collection = { name: flag, entries: partOf(whole, part) };
    if (collection.entries.length === 0) {
      throw badInput(
        `${file} has no part named ${part}. It has ${listColumns(whole.entries.map(({ label }) => label))}.`,
      );
    }
  } else {
    const exact = existsSync(join(dirname(flag), MANIFEST)) && basename(flag) === `${role}.csv`;
    // Opening the folder refuses an export of a newer version.
    if (exact) await openCollection(dirname(flag), reading);
    collection = await openCollection(flag, { ...reading, exact });
  }
  return collection;
}
