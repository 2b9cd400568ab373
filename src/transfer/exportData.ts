import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { badInput, messageOf } from '../base/errors.js';
import type { OnProgress } from '../base/progress.js';
import { readRatingScale } from '../store/settings.js';
import { readForExport } from '../store/transfer/readForExport.js';
import { tuneForBulk } from '../store/transfer/session.js';
import type { Database, Sql } from '../store/types.js';
import { EXPORT_COLUMNS, EXPORT_TABLES, FORMAT, MANIFEST, parseManifest } from './exportFormat.js';
import { BYTE_ORDER_MARK, csvLine, type OutputCell } from './spreadsheetText.js';

/** With the number of rows of each file. */
export type ExportReport = { directory: string } & Record<string, number | string>;

const FILES = [...EXPORT_TABLES.map((table) => `${table}.csv`), MANIFEST];

/** Writes all that users stored, as of one moment. An earlier export there is replaced once the new one is whole. */
export async function exportData(
  database: Database,
  directory: string,
  { onProgress }: { onProgress?: OnProgress } = {},
): Promise<ExportReport> {
  const earlier = await earlierFiles(directory);
  const clash = FILES.find((file) => !earlier.includes(file) && existsSync(join(directory, file)));
  if (clash)
    throw badInput(
      `${directory} has a ${clash} that is not part of an export. Give an empty or a new folder.`,
    );
  try {
    await mkdir(directory, { recursive: true });
    const partial = await mkdtemp(join(directory, '.partial-'));
    try {
      const counts = await database.transaction((tx) => writeFiles(tx, partial, onProgress), {
        snapshot: true,
      });
      for (const file of FILES) await rename(join(partial, file), join(directory, file));
      return { directory, ...counts };
    } finally {
      await rm(partial, { recursive: true, force: true });
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw badInput(
      `The export cannot be written to ${directory}: ${messageOf(error)}. Give a folder that you may write to, with room for it.`,
    );
  }
}

/** An export of an older version has fewer. One whose manifest is damaged is taken to have them all. */
async function earlierFiles(directory: string): Promise<string[]> {
  const path = join(directory, MANIFEST);
  if (!existsSync(path)) return [];
  try {
    const { rows } = parseManifest(await readFile(path, 'utf8'), path);
    return [...Object.keys(rows).map((table) => `${table}.csv`), MANIFEST];
  } catch {
    return FILES;
  }
}

async function writeFiles(
  tx: Sql,
  directory: string,
  onProgress?: OnProgress,
): Promise<Record<string, number>> {
  await tuneForBulk(tx);
  const counts = Object.fromEntries(EXPORT_TABLES.map((table) => [table, 0]));
  for (const table of EXPORT_TABLES) {
    const columns = EXPORT_COLUMNS[table];
    const file = await open(join(directory, `${table}.csv`), 'a');
    try {
      await file.appendFile(BYTE_ORDER_MARK + csvLine(columns));
      for await (const rows of readForExport(tx, table)) {
        await file.appendFile(
          rows.map((row) => csvLine(columns.map((column) => cellOf(column, row[column])))).join(''),
        );
        counts[table] += rows.length;
        onProgress?.(`Writing ${table}`, counts[table], 0);
      }
      await file.sync();
    } finally {
      await file.close();
    }
  }
  const manifest = { ...FORMAT, ratingScale: await readRatingScale(tx), rows: counts };
  await writeFile(join(directory, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  return counts;
}

function cellOf(column: string, value: unknown): OutputCell {
  if (column === 'at') return new Date(value as number).toISOString();
  if (typeof value !== 'object' || value === null) return value as OutputCell;
  return Array.isArray(value) && value.length === 0 ? null : JSON.stringify(value);
}
