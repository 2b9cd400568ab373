import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { badInput, RecommenderError } from '../../base/errors.js';
import { type Manifest, MANIFEST, parseManifest } from '../exportFormat.js';
import { isFeed } from '../files/feedGrid.js';
import { diskFile, gunzipped, readStart, unreadable } from '../files/inputFile.js';
import { openFile, stemOf } from '../files/openFile.js';
import type { Grid, InputFile, Reading } from '../files/types.js';

/** A file of a folder or an archive, or a sheet or list of a file. Nothing is read until it is opened. */
export interface Entry {
  readonly label: string;
  /** With its path. */
  readonly name: string;
  readonly stem: string;
  /** What `open` has given so far. */
  readonly opened: readonly Grid[];
  open(): Promise<Grid[]>;
}

/** What a path on the command line holds. */
export interface Collection {
  readonly name: string;
  readonly entries: readonly Entry[];
  /** Its folders, and the files that are of no format for data. */
  readonly passedOver?: readonly string[];
  /** Present when `understudy export` wrote it. */
  readonly manifest?: Manifest;
}

const DATA_FILE =
  /\.(csv|tsv|tab|psv|txt|dat|json|jsonl|ndjson|xlsx|xlsm|xls|ods|parquet|zip|item|inter|data)(\.gz)?$/i;
/** Hidden files, what macOS adds to a zip, the lock file of an open workbook, and notes for people. */
const CLUTTER =
  /(^|\/)(\.(?!\.?\/)|__MACOSX|~\$|node_modules(\/|$)|understudy-rejected|(readme([^a-z/][^/]*)?|licen[cs]e)\.(txt|md|rst|html?|pdf)$|(readme|licen[cs]e)$)/i;

/** Of XML, only a feed is data. */
async function isDataFile(name: string, file: InputFile): Promise<boolean> {
  if (!/\.(xml|rss|atom)(\.gz)?$/i.test(name)) return DATA_FILE.test(name);
  const start = readStart(/\.gz$/i.test(name) ? gunzipped(file) : file, 4_096);
  return start.then(isFeed, () => false);
}

export async function openCollection(path: string, reading: Reading): Promise<Collection> {
  let files: Map<string, InputFile> | InputFile;
  const passedOver: string[] = [];
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new RecommenderError('NOT_FOUND', `${path} does not exist. Check the path.`);
    if (!stats.isFile() && !stats.isDirectory()) {
      throw badInput(
        `${path} is a pipe or a device, and an import reads its input more than once. Save it to a file.`,
      );
    }
    files = stats.isFile() ? diskFile(path, stats.size) : await filesIn(path, passedOver);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!(files instanceof Map)) {
    const content = await openFile(files, reading);
    if ('grids' in content) return { name: path, entries: content.grids.map(gridEntry) };
    files = new Map();
    for (const [name, file] of [...content.members].filter(([each]) => !CLUTTER.test(each))) {
      if (await isDataFile(name, file)) files.set(name, file);
      else passedOver.push(name);
    }
  }
  const wanted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const described = wanted.find(([, file]) => file.base === MANIFEST)?.[1];
  const manifest =
    described && parseManifest((await readStart(described, 65_536)).toString(), described.name);
  const entries = wanted
    .filter(([, file]) => file !== described)
    .map(([label, file]) => fileEntry(label, file, { ...reading, exact: manifest !== undefined }));
  return { name: path, entries, passedOver, manifest };
}

/** A folder's files; or if it has no data files, those of the one folder in it. */
async function filesIn(folder: string, passedOver: string[], depth = 0): Promise<Map<string, InputFile>> {
  const files = new Map<string, InputFile>();
  const folders: string[] = [];
  const others: string[] = [];
  for (const name of readdirSync(folder).filter((entry) => !CLUTTER.test(entry))) {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    const file = stats?.isFile() ? diskFile(path, stats.size) : undefined;
    if (stats?.isDirectory()) folders.push(name);
    else if (file && (await isDataFile(name, file))) files.set(name, file);
    else others.push(name);
  }
  const descends = files.size === 0 && folders.length === 1 && depth < 2;
  passedOver.push(...(descends ? [] : folders.map((name) => `${name}/`)), ...others);
  return descends ? filesIn(join(folder, folders[0]), passedOver, depth + 1) : files;
}

function gridEntry(grid: Grid): Entry {
  return {
    label: grid.name.replace(/.*[#/\\]/s, ''),
    name: grid.name,
    stem: grid.stem,
    opened: [grid],
    open: async () => [grid],
  };
}

function fileEntry(label: string, file: InputFile, reading: Reading): Entry {
  const open = async (): Promise<Grid[]> => {
    const content = await openFile(file, reading);
    if ('grids' in content) return content.grids;
    const inner = [...content.members].filter(([name]) => !CLUTTER.test(name));
    const only = inner.length === 1 ? await openFile(inner[0][1], reading) : undefined;
    if (only && 'grids' in only) return only.grids;
    throw badInput(`${file.name} is an archive of several files. Import it by itself.`);
  };
  let grids: Promise<Grid[]> | undefined;
  const entry = {
    label,
    name: file.name,
    stem: stemOf(file),
    opened: [] as Grid[],
    open: async (): Promise<Grid[]> => (entry.opened = await (grids ??= open())),
  };
  return entry;
}
